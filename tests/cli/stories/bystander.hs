-- flags: --time=virtual
import Control.Concurrent
import Control.Monad
import Data.IORef

heartbeat :: IORef Int -> IO ()
heartbeat beats = forever (threadDelay 400 >> modifyIORef' beats (+ 1))

main = do
  beats <- newIORef 0
  forkIO (heartbeat beats)
  [lease, _] <- replicateM 2 (newMVar ())
  forkIO (threadDelay 1000 >> takeMVar lease)
  threadDelay 1500
  tryReadMVar lease >>= maybe (error "the lease has run out") return
