-- Each element takes one ticket, whoever forces it and however the list is passed on.
-- expect: {"should": "yes", "outcomes": ["([0,1],[0,1],2)\n", "([1,0],[1,0],2)\n"]}
import Control.Concurrent
import Control.Exception
import Data.IORef
import System.IO.Unsafe

ticket :: IORef Int -> Int -> Int
ticket counter n = unsafePerformIO (n `seq` atomicModifyIORef' counter (\c -> (c + 1, c)))
{-# NOINLINE ticket #-}

main :: IO ()
main = do
  counter <- newIORef 0
  let tickets = map (ticket counter) [1, 2]
  box <- newEmptyMVar
  _ <- forkIO (evaluate (last tickets) >> putMVar box tickets)
  _ <- evaluate (head tickets)
  theirs <- takeMVar box
  taken <- readIORef counter
  print (tickets, theirs, taken)
