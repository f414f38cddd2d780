module Data.Array.ST (STArray, STUArray, runSTArray, runSTUArray, module Data.Array.MArray) where

import Chf.Arrays
import Chf.Base
import Chf.BoxedArray (Array)
import Chf.Slice
import Chf.ST
import Chf.WholeArray
import Data.Array.MArray

newtype STArray s i e = STArray (Whole i e) deriving (Eq)

instance MArray (STArray s) e (ST s) where
  getBounds (STArray (Whole limits _ _)) = return limits
  newArray limits x = ST (fmap STArray (newWhole Boxed limits x))
  unsafeRead (STArray whole) n = ST (readElement Boxed whole n)
  unsafeWrite (STArray whole) n x = ST (writeElement Boxed whole n x)
  packedCopy (STArray whole) = Just (ST (copyOfWhole Boxed whole))

newtype STUArray s i e = STUArray (Whole i e) deriving (Eq)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray (Whole limits _ _)) = return limits
  newArray limits !x = ST (fmap STUArray (newWhole (layoutOf x) limits x))
  newArray_ limits = newArray limits zeroed
  unsafeRead (STUArray whole) n = ST (readElement (layoutIn whole) whole n)
  unsafeWrite (STUArray whole) n !x = ST (writeElement (layoutOf x) whole n x)
  packedCopy (STUArray whole) = Just (ST (copyOfWhole (layoutIn whole) whole))

runSTArray :: Ix i => (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runST (build >>= freeze)

runSTUArray :: (Ix i, Unboxed e) => (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = runST (build >>= freeze)

runSTArrayAnywhere :: Ix i => ST s (STArray s i e) -> Array i e
runSTArrayAnywhere build = runSTAnywhere (build >>= freeze)

runSTUArrayAnywhere :: (Ix i, Unboxed e) => ST s (STUArray s i e) -> UArray i e
runSTUArrayAnywhere build = runSTAnywhere (build >>= freeze)
