size :: String -> Int
size text = text
main = do
  putStrLn 'a'
  putStrLn (length "abc")
  if "yes" then print [1, True] else return ()

add :: Int -> Int -> Int
add x y = x + y
main = do
  print (add 1 2 3)
  print (add 1)
  print (not (add 1 == 2), add (add 1) 2)
  putStrLn show 1
  putStrLn

main = do
  let line = getLine
  putStrLn line
  text <- "hello"
  putStrLn text
  putStrLn (reverse getLine)

answer :: IO Bool
answer = do
  putStrLn "thinking"
  True
main = answer

import Control.Concurrent
main = do
  box <- newMVar True
  print (not box)

mean :: [Double] -> Double
mean xs = sum xs / length xs
half :: Int -> Int
half n = n / 2
main = print ("a" + "b")

first :: a -> b -> a
first x y = y
wrap :: a -> [a]
wrap x = [inner] where { inner :: a; inner = x }
main = return ()

count :: Int
count x = x
pair (Just x y) Left = x
zero 0 = 1
zero 0 0 = 2
main = case 'a' of { [] -> return () }

twice f = f f
main = print (twice 1, twice True)

main :: Int
main = 1

plus = (+)
main = print (plus 1 (length "a"), plus 0.5 (1 :: Double))
