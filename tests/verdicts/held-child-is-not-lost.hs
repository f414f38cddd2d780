-- Whoever holds a thread's ThreadId can still wake it, so it gets no exception.
-- expect: {"should": "yes", "outcomes": ["thread killed\n"]}
import Control.Concurrent
import Control.Exception
main = do
  result <- newEmptyMVar
  child <- forkFinally (newEmptyMVar >>= takeMVar :: IO ()) (putMVar result)
  threadDelay 1000
  killThread child
  takeMVar result >>= either print return
