-- A masked getLine that waits for input can be killed, which loses the lock.
-- expect: {"should": "no", "cause": "deadlock"}
import Control.Concurrent
import Control.Exception
import Control.Monad
import System.IO
main = do
  lock <- newMVar ()
  t <- forkIO $ mask_ $ do
    takeMVar lock
    end <- isEOF
    unless end (void getLine)
    putMVar lock ()
  threadDelay 1000
  killThread t
  takeMVar lock
