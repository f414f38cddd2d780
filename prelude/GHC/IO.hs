module GHC.IO
  ( IO (..), unIO, stToIO, unsafeUnmask, interruptible, unsafePerformIO, unsafeInterleaveIO
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , catch, throwIO, evaluate, bracket, finally, onException
  ) where

import Chf.Base
import Chf.ST (stToIO)
import Chf.Unlifted
import Control.Exception
import System.IO.Unsafe

unsafeUnmask :: IO a -> IO a
unsafeUnmask action = primWithMask 0 action
