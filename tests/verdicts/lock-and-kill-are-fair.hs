-- A waiter gets its MVar in turn, and an exception arrives between two masked rounds.
-- expect: {"fair": "yes", "no_leaks": "yes"}
import Control.Concurrent
import Control.Exception
import Control.Monad

main :: IO ()
main = do
  lock <- newMVar ()
  busy <- forkIO (forever (uninterruptibleMask_ (takeMVar lock >>= putMVar lock)))
  withMVar lock return
  killThread busy
