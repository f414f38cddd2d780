main = do
  let counter = 1
  putStrln (show countr)

main = do
  box <- newEmptyMVar
  forkIO (putMVar box (sort [2, 1]))

import Data.List (sortBy)
main = print (sort [2, 1])

import qualified Data.List as L
main = print (sort [2, 1], Char.ord 'a')

import Data.List (sortby, Just)
import Control.Concurent
import Network.Socket
main = sortby

{-# LANGUAGE OverloadedLists, KindSignatures #-}
main = putStrLn "hello"

lookup key = key
main = print (lookup 1)

data Colour = Red | Green
paint :: Color -> Red
paint Gren = Colour
main = return ()

mian = return ()

f 0 = 1
g = 2
f n = n
doubel :: Int -> Int
double x = 2 * x
same x x = True
main = return ()

main = print (1 == 2 == True, 1 + -2, (* 1 + 2) 3)

main = print (map _ "abc" :: [Int])
