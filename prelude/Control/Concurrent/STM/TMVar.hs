module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO, takeTMVar, putTMVar, readTMVar, swapTMVar
  , tryTakeTMVar, tryPutTMVar, tryReadTMVar, isEmptyTMVar, mkWeakTMVar
  ) where

import Chf.Base
import Chf.Stm
import Chf.Weak

newtype TMVar a = TMVar (TVar (Maybe a))

instance Eq (TMVar a) where
  TMVar first == TMVar second = first == second

newTMVar :: a -> STM (TMVar a)
newTMVar x = fmap TMVar (newTVar (Just x))

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = fmap TMVar (newTVar Nothing)

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO x = fmap TMVar (newTVarIO (Just x))

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = fmap TMVar (newTVarIO Nothing)

readTMVar :: TMVar a -> STM a
readTMVar (TMVar box) = readTVar box >>= maybe retry return

takeTMVar :: TMVar a -> STM a
takeTMVar (TMVar box) = readTVar box >>= maybe retry (\x -> writeTVar box Nothing >> return x)

putTMVar :: TMVar a -> a -> STM ()
putTMVar (TMVar box) x = readTVar box >>= maybe (writeTVar box (Just x)) (\_ -> retry)

swapTMVar :: TMVar a -> a -> STM a
swapTMVar (TMVar box) new = readTVar box >>= maybe retry (\old -> writeTVar box (Just new) >> return old)

tryReadTMVar :: TMVar a -> STM (Maybe a)
tryReadTMVar (TMVar box) = readTVar box

tryTakeTMVar :: TMVar a -> STM (Maybe a)
tryTakeTMVar (TMVar box) = readTVar box >>= maybe (return Nothing) (\x -> writeTVar box Nothing >> return (Just x))

tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar (TMVar box) x = readTVar box >>= maybe (writeTVar box (Just x) >> return True) (\_ -> return False)

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar (TMVar box) = readTVar box >>= maybe (return True) (\_ -> return False)

mkWeakTMVar :: TMVar a -> IO () -> IO (Weak (TMVar a))
mkWeakTMVar = weakOnVariable
