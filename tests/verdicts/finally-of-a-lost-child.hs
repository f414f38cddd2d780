-- A child that nothing can wake runs its `finally`. Main is not lost with it, since a sleeper holds main's ThreadId.
-- expect: {"should": "yes", "safe": "yes", "outcomes": ["cleaned\n"]}
-- expect: {"may": "no", "cause": "deadlock", "flags": ["--blocked", "never"]}
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
main = do
  holder <- myThreadId >>= newIORef
  forkIO (forever (readIORef holder >> threadDelay 1000))
  done <- newEmptyMVar
  forkIO ((newEmptyMVar >>= takeMVar) `finally` putMVar done "cleaned")
  takeMVar done >>= putStrLn
