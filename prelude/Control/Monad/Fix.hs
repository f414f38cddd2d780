module Control.Monad.Fix (MonadFix (..), fix) where

import Chf.Base
import Chf.Fix
import Chf.ST
import Data.Ord
import System.IO (fixIO)

instance MonadFix IO where
  mfix = fixIO

deriving newtype instance MonadFix (ST s)

instance MonadFix Down where
  mfix f = fix (f . getDown)
