-- flags: --fair
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

reader :: TVar Int -> IO ()
reader readers = forever $ do
  atomically (modifyTVar' readers (+ 1))
  atomically (modifyTVar' readers (subtract 1))

main = do
  readers <- newTVarIO 0
  replicateM_ 2 (forkIO (reader readers))
  -- Nothing keeps new readers out meanwhile.
  atomically (readTVar readers >>= check . (== 0))
