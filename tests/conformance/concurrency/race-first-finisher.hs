-- race gives the side that finished first.
import Control.Concurrent
import Control.Concurrent.Async
main :: IO ()
main = do
  m <- newEmptyMVar
  race (takeMVar m >> return "woken by the winner") (threadDelay 10000 >> putMVar m () >> return "first") >>= print
