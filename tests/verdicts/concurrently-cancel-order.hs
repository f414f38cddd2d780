-- `concurrently` cancels the right side, waits until that is delivered, and only then cancels the left.
-- expect: {"should": "no", "cause": "deadlock"}
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
main = do
  lock <- newMVar (); held <- newEmptyMVar; waiting <- newEmptyMVar
  race_ (takeMVar waiting) $ concurrently_
     (withMVar lock $ \_ -> putMVar held () >> forever (threadDelay 1000))
     (takeMVar held >> uninterruptibleMask_ (putMVar waiting () >> withMVar lock return))
  putStrLn "done"
