import Control.Concurrent
import Control.Monad
import Data.IORef

warmUp :: IORef Int -> MVar () -> IO ()
warmUp cache ticket = do
  replicateM_ 3 (modifyIORef' cache (+ 1))
  entries <- readIORef cache
  when (entries < 3) (readMVar ticket)

main = do
  cache <- newIORef 0
  [ticket, _] <- replicateM 2 (newMVar ())
  forkIO (warmUp cache ticket)
  forkIO (void (tryTakeMVar ticket))
  let queue = tryTakeMVar ticket >>= maybe queue return
  queue
