-- A child that dies of BlockedIndefinitelyOnMVar does so in silence, whoever threw it.
-- expect: {"safe": "yes"}
import Control.Concurrent
import Control.Exception
main = do
  forkIO (throwIO BlockedIndefinitelyOnMVar)
  yield
