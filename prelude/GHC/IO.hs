{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.IO
  ( IO (..), unIO, failIO, liftIO, mplusIO, unsafePerformIO, unsafeInterleaveIO, unsafeDupablePerformIO
  , unsafeDupableInterleaveIO, noDuplicate, stToIO, ioToST, unsafeIOToST, unsafeSTToIO, FilePath, catch
  , catchException, catchAny, throwIO, mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..)
  , getMaskingState, unsafeUnmask, interruptible, onException, bracket, finally, evaluate, mkUserError
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Unlifted
import Control.Exception
import Control.Monad.ST
import Control.Monad.ST.Unsafe
import System.IO.Unsafe

liftIO :: IO a -> STRep RealWorld a
liftIO = unIO

mplusIO :: IO a -> IO a -> IO a
mplusIO = (<|>)

unsafeDupableInterleaveIO, unsafeUnmask :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO
unsafeUnmask = primWithMask 0

noDuplicate :: IO ()
noDuplicate = return ()

ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catchException !action = catch action

catchAny :: IO a -> (SomeException -> IO a) -> IO a
catchAny = catch

mkUserError :: String -> SomeException
mkUserError = toException . userError
