module Data.Array.Base
  ( module Data.Array.MArray, module Data.Array.Unboxed, STUArray, MArray (..), IArray (numElements, unsafeAt)
  , arrEleBottom, unsafeFreeze, unsafeThaw
  ) where

import Chf.Arrays
import Chf.Base
import Data.Array.MArray
import Data.Array.ST (STUArray)
import Data.Array.Unboxed

-- These two copy, as GHC's may.
unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw
