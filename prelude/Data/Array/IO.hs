module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Chf.Arrays
import Chf.Base
import Data.Array.MArray
import Data.IORef
import GHC.Arr hiding (unsafeAt)

newtype IOArray i e = IOArray (Array i (IORef e))

-- Arrays that share one cell share them all.
instance Eq (IOArray i e) where
  IOArray first == IOArray second = take 1 (elems first) == take 1 (elems second)

instance MArray IOArray e IO where
  getBounds (IOArray cells) = return $! bounds cells
  newArray limits x = fmap IOArray (cellsFrom limits (newIORef x))
  readArray (IOArray cells) i = readIORef (cells ! i)
  writeArray (IOArray cells) i x = writeIORef (cells ! i) x
  unsafeRead (IOArray cells) n = readIORef (unsafeAt cells n)
  unsafeWrite (IOArray cells) n x = writeIORef (unsafeAt cells n) x

newtype IOUArray i e = IOUArray (IOArray i e) deriving (Eq)

instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = getBounds table
  newArray limits !x = fmap IOUArray (newArray limits x)
  newArray_ limits = newArray limits zeroed
  readArray (IOUArray table) i = readArray table i
  writeArray (IOUArray table) i !x = writeArray table i x
  unsafeRead (IOUArray table) n = unsafeRead table n
  unsafeWrite (IOUArray table) n !x = unsafeWrite table n x
