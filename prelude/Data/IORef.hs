module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Chf.Base
import Chf.Weak

instance Eq (IORef a) where
  (==) = primSameIORef

newIORef :: a -> IO (IORef a)
newIORef = primNewIORef

readIORef :: IORef a -> IO a
readIORef = primReadIORef

writeIORef :: IORef a -> a -> IO ()
writeIORef = primWriteIORef

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef ref x = primFence >> primWriteIORef ref x >> primFence

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \x -> writeIORef ref (f x)

modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' ref f = readIORef ref >>= \x -> let !y = f x in writeIORef ref y

atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = primModifyIORef ref f >>= \(_, result) -> return result

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = primModifyIORef ref f >>= \(!_, !result) -> return result

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef = weakOnVariable
