-- Actions that are given their own result.
module Chf.Knot (fixIO, FixIOException (..)) where

import Chf.Base
import Chf.Handling

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

fixIO :: (a -> IO a) -> IO a
fixIO f = do
  box <- primNewEmptyMVar
  result <- f (primUnsafePerformIO (primReadMVar box `catch` \BlockedIndefinitelyOnMVar -> throwIO FixIOException))
  primPutMVar box result
  return result
