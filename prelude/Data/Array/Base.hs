module Data.Array.Base
  ( module Data.Array.MArray, module Data.Array.Unboxed, STUArray, unsafeRead, unsafeWrite, unsafeNewArray_
  , getNumElements, unsafeAt, numElements, unsafeFreeze, unsafeThaw
  ) where

import Chf.Arrays
import Chf.Base
import Data.Array.MArray
import Data.Array.ST (STUArray)
import Data.Array.Unboxed
import qualified GHC.Arr as Boxed

unsafeNewArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
unsafeNewArray_ = newArray_

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements = fmap rangeSize . getBounds

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt = Boxed.unsafeAt . boxed

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements = Boxed.numElements . boxed

-- These two copy, as GHC's may.
unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw
