{-# LANGUAGE TypeFamilies #-}
module Data.Primitive.MutVar
  ( MutVar, newMutVar, readMutVar, writeMutVar, modifyMutVar, modifyMutVar', atomicModifyMutVar, atomicModifyMutVar'
  ) where

import Chf.Base
import Chf.Primitive
import Control.Monad.Primitive ()
import Data.IORef

newtype MutVar s a = MutVar (IORef a) deriving (Eq)

newMutVar :: PrimMonad m => a -> m (MutVar (PrimState m) a)
newMutVar = fromIO . fmap MutVar . newIORef

readMutVar :: PrimMonad m => MutVar (PrimState m) a -> m a
readMutVar (MutVar ref) = fromIO (readIORef ref)

writeMutVar :: PrimMonad m => MutVar (PrimState m) a -> a -> m ()
writeMutVar (MutVar ref) = fromIO . writeIORef ref

modifyMutVar, modifyMutVar' :: PrimMonad m => MutVar (PrimState m) a -> (a -> a) -> m ()
modifyMutVar (MutVar ref) = fromIO . modifyIORef ref
modifyMutVar' (MutVar ref) = fromIO . modifyIORef' ref

atomicModifyMutVar, atomicModifyMutVar' :: PrimMonad m => MutVar (PrimState m) a -> (a -> (a, b)) -> m b
atomicModifyMutVar (MutVar ref) = fromIO . atomicModifyIORef ref
atomicModifyMutVar' (MutVar ref) = fromIO . atomicModifyIORef' ref
