module Data.Array.ST (STArray, STUArray, runSTArray, runSTUArray, module Data.Array.MArray) where

import Chf.Arrays
import Chf.Base
import Chf.ST
import Data.Array (Array)
import Data.Array.IO
import Data.Array.MArray

newtype STArray s i e = STArray (IOArray i e) deriving (Eq)

instance MArray (STArray s) e (ST s) where
  getBounds (STArray table) = ST (getBounds table)
  newArray limits x = ST (fmap STArray (newArray limits x))
  unsafeRead (STArray table) n = ST (unsafeRead table n)
  unsafeWrite (STArray table) n x = ST (unsafeWrite table n x)
  readArray (STArray table) i = ST (readArray table i)
  writeArray (STArray table) i x = ST (writeArray table i x)

newtype STUArray s i e = STUArray (IOUArray i e) deriving (Eq)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray table) = ST (getBounds table)
  newArray limits x = ST (fmap STUArray (newArray limits x))
  newArray_ limits = newArray limits zeroed
  unsafeRead (STUArray table) n = ST (unsafeRead table n)
  unsafeWrite (STUArray table) n x = ST (unsafeWrite table n x)
  readArray (STUArray table) i = ST (readArray table i)
  writeArray (STUArray table) i x = ST (writeArray table i x)

runSTArray :: Ix i => (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runST (build >>= freeze)

runSTUArray :: (Ix i, Unboxed e) => (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = runST (build >>= freeze)

runSTArrayAnywhere :: Ix i => ST s (STArray s i e) -> Array i e
runSTArrayAnywhere build = runSTAnywhere (build >>= freeze)

runSTUArrayAnywhere :: (Ix i, Unboxed e) => ST s (STUArray s i e) -> UArray i e
runSTUArrayAnywhere build = runSTAnywhere (build >>= freeze)
