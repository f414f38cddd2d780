import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.STM
import Control.Monad

data Bank = Bank { savings :: MVar Int, checking :: MVar Int, audits :: TVar Int }

transfer :: MVar Int -> MVar Int -> Int -> IO ()
transfer from to amount = modifyMVar_ from $ \funds -> do
  modifyMVar_ to (return . (+ amount))
  return (funds - amount)

save, spend, audit :: Bank -> IO ()
save bank = transfer (checking bank) (savings bank) 30
spend bank = transfer (savings bank) (checking bank) 5
audit bank = replicateM_ 2 (atomically (modifyTVar' (audits bank) (+ 1)))

main = do
  bank <- Bank <$> newMVar 100 <*> newMVar 50 <*> newTVarIO 0
  forkIO (audit bank)
  concurrently_ (save bank) (spend bank)
