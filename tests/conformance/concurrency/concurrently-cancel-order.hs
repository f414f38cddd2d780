-- When concurrently is interrupted, it cancels the right side first, then the left.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import System.Timeout

main :: IO ()
main = do
  stopped <- newMVar []
  let worker name = threadDelay 5000000 `finally` modifyMVar_ stopped (return . (++ [name]))
  _ <- timeout 50000 (concurrently (worker "left") (worker "right"))
  readMVar stopped >>= print
