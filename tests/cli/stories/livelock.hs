import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import GHC.Conc (labelThread)

data Job = Resize Int | Stop deriving Eq

main = do
  urgent <- newTQueueIO
  normal <- newTQueueIO
  done <- newTVarIO (0 :: Int)
  t <- forkIO $ do
    let loop = do
          job <- atomically (readTQueue urgent `orElse` readTQueue normal)
          -- Stop can overtake a job.
          unless (job == Stop) (atomically (modifyTVar' done (+ 1)) >> loop)
    loop
  labelThread t "resizer"
  atomically (writeTQueue normal (Resize 640))
  atomically (writeTQueue urgent Stop)
  let poll = readTVarIO done >>= \n -> when (n < 1) (threadDelay 5000 >> poll)
  poll
