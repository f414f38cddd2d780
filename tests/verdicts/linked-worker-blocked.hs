-- A linked worker outlives its channel. Its BlockedIndefinitelyOnMVar is passed on to main, which catches nothing.
-- expect: {"should": "no", "safe": "no"}
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad
import System.Mem
main = do
  jobs <- newChan
  worker <- async (forever (readChan jobs >>= putStrLn))
  link worker
  writeChan jobs "job"
  threadDelay 100000
  performGC
  threadDelay 100000
