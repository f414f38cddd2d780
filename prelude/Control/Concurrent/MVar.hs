module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  , mkWeakMVar, addMVarFinalizer
  ) where

import Chf.Base
import Chf.Handling
import Chf.Weak

instance Eq (MVar a) where
  (==) = primSameMVar

newEmptyMVar :: IO (MVar a)
newEmptyMVar = primNewEmptyMVar

newMVar :: a -> IO (MVar a)
newMVar = primNewMVar

takeMVar :: MVar a -> IO a
takeMVar = primTakeMVar

putMVar :: MVar a -> a -> IO ()
putMVar = primPutMVar

readMVar :: MVar a -> IO a
readMVar = primReadMVar

tryTakeMVar :: MVar a -> IO (Maybe a)
tryTakeMVar = primTryTakeMVar

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar = primTryPutMVar

tryReadMVar :: MVar a -> IO (Maybe a)
tryReadMVar = primTryReadMVar

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = tryReadMVar box >>= \contents -> case contents of
  Nothing -> return True
  Just _ -> return False

swapMVar :: MVar a -> a -> IO a
swapMVar box new = mask_ $ do
  old <- takeMVar box
  putMVar box new
  return old

withMVar :: MVar a -> (a -> IO b) -> IO b
withMVar box use = mask $ \restore -> do
  x <- takeMVar box
  result <- restore (use x) `onException` putMVar box x
  putMVar box x
  return result

modifyMVar_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = mask $ \restore -> do
  old <- takeMVar box
  new <- restore (change old) `onException` putMVar box old
  putMVar box new

-- The pair is forced under the handler, so the MVar is refilled even if it is undefined.
modifyMVar :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = mask $ \restore -> do
  old <- takeMVar box
  (new, result) <- restore (change old >>= \pair@(_, _) -> return pair) `onException` putMVar box old
  putMVar box new
  return result

withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVarMasked box use = mask_ (withMVar box use)

modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVarMasked_ box change = mask_ (modifyMVar_ box change)

modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVarMasked box change = mask_ (modifyMVar box change)

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar = weakOnVariable

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer box finaliser = mkWeakMVar box finaliser >> return ()
