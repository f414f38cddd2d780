-- Transactions and their variables.
module Chf.Stm
  ( STM, atomically, retry, orElse, check, throwSTM, catchSTM
  , TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, registerDelay, unsafeIOToSTM
  ) where

import Chf.Alternative
import Chf.Base

newtype STM a = STM (IO a)

transaction :: STM a -> IO a
transaction (STM action) = action

instance Functor STM where
  fmap f (STM action) = STM (fmap f action)

instance Applicative STM where
  pure x = STM (primReturn x)
  STM first <*> STM second = STM (first <*> second)
  STM first *> STM second = STM (first *> second)

instance Monad STM where
  STM action >>= next = STM (primBind action (\x -> transaction (next x)))

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM

instance Eq (TVar a) where
  (==) = primSameTVar

atomically :: STM a -> IO a
atomically (STM action) = primAtomically action

retry :: STM a
retry = STM primRetry

orElse :: STM a -> STM a -> STM a
orElse (STM first) (STM second) = STM (primOrElse first second)

check :: Bool -> STM ()
check condition = if condition then return () else retry

throwSTM :: (HasCallStack, Exception e) => e -> STM a
throwSTM e = STM (throwIO e)

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM (STM action) handler = STM $ primCatchSTM action $ \e -> case fromException e of
  Just caught -> transaction (handler caught)
  Nothing -> primRaiseIO e

newTVar :: a -> STM (TVar a)
newTVar x = STM (primNewTVar x)

newTVarIO :: a -> IO (TVar a)
newTVarIO = primNewTVar

readTVar :: TVar a -> STM a
readTVar variable = STM (primReadTVar variable)

readTVarIO :: TVar a -> IO a
readTVarIO = primReadTVarIO

writeTVar :: TVar a -> a -> STM ()
writeTVar variable x = STM (primWriteTVar variable x)

registerDelay :: Int -> IO (TVar Bool)
registerDelay microseconds = do
  elapsed <- newTVarIO False
  _ <- primFork (primDelay microseconds >> atomically (writeTVar elapsed True))
  return elapsed

unsafeIOToSTM :: IO a -> STM a
unsafeIOToSTM = STM
