-- The child can be found lost before main has blocked. If they are found together, its `finally` comes too late.
-- expect: {"may": "yes", "should": "no", "safe": "yes", "cause": "deadlock"}
-- expect: {"may": "yes", "should": "no", "safe": "no", "cause": "deadlock", "flags": ["--blocked", "all"]}
import Control.Concurrent
import Control.Exception
main = do
  done <- newEmptyMVar
  forkIO ((newEmptyMVar >>= takeMVar) `finally` putMVar done ())
  takeMVar done
