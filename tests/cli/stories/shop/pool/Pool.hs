module Pool (Pool, newPool, withResource) where

import Control.Concurrent

data Pool a = Pool { idle :: MVar [a], vacancies :: QSem }

newPool :: [a] -> IO (Pool a)
newPool resources = Pool <$> newMVar resources <*> newQSem (length resources)

withResource :: Pool a -> (a -> IO b) -> IO b
withResource pool use = do
  waitQSem (vacancies pool)
  resource <- modifyMVar (idle pool) (\free -> return (tail free, head free))
  result <- use resource
  modifyMVar_ (idle pool) (return . (resource :))
  signalQSem (vacancies pool)
  return result
