import Control.Concurrent
import Control.Exception

worker :: MVar () -> MVar [String] -> IO ()
worker lock journal = bracket (takeMVar lock) release (\_ -> threadDelay 100)
  where
    release _ = do
      modifyMVar_ journal (return . ("released" :))
      putMVar lock ()

main = do
  lock <- newMVar ()
  journal <- newMVar []
  t <- forkIO (worker lock journal)
  withMVar journal (\_ -> killThread t)
  takeMVar lock
