module Control.Concurrent.STM.TVar
  ( TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, modifyTVar, modifyTVar', stateTVar, swapTVar
  , registerDelay, mkWeakTVar
  ) where

import Chf.Base
import Chf.Stm
import Chf.Weak

modifyTVar :: TVar a -> (a -> a) -> STM ()
modifyTVar variable f = readTVar variable >>= \x -> writeTVar variable (f x)

modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar' variable f = readTVar variable >>= \x -> let !y = f x in writeTVar variable y

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar variable step = do
  old <- readTVar variable
  let (result, new) = step old
  writeTVar variable new
  return result

swapTVar :: TVar a -> a -> STM a
swapTVar variable new = readTVar variable >>= \old -> writeTVar variable new >> return old

mkWeakTVar :: TVar a -> IO () -> IO (Weak (TVar a))
mkWeakTVar = weakOnVariable
