module Control.Monad.ST (ST, RealWorld, runST, stToIO, fixST) where

import Chf.ST
import Control.Monad.Fix

fixST :: (a -> ST s a) -> ST s a
fixST = mfix
