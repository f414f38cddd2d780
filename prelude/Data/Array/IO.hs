module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Chf.Arrays
import Chf.Base
import Chf.Slice
import Chf.Store
import Data.Array.MArray
import Data.IORef
import GHC.Arr hiding (unsafeAt)

-- In a small array each element is a variable, so a search knows that threads which use different ones do not
-- meet. A large array is one variable, or its elements would fill every state.
data IOArray i e = Cells !(Array i (IORef e)) | Whole (i, i) !Store

mostCells :: Int
mostCells = 1024

-- Arrays that share one cell share them all.
instance Eq (IOArray i e) where
  Cells first == Cells second = take 1 (elems first) == take 1 (elems second)
  Whole _ first == Whole _ second = sameStore first second
  _ == _ = False

instance MArray IOArray e IO where
  getBounds (Cells cells) = return $! bounds cells
  getBounds (Whole limits _) = return limits
  newArray limits x
    | rangeSize limits <= mostCells = cellsFrom limits (newIORef x) >>= \cells -> return $! Cells cells
    | otherwise = newStore (primSliceRepeat (rangeSize limits) (packSlice Boxed [x])) >>= \store -> return $! Whole limits store
  readArray (Cells cells) i = readIORef (cells ! i)
  readArray (Whole limits store) i = readStore Boxed store (within store (index limits i))
  writeArray (Cells cells) i x = writeIORef (cells ! i) x
  writeArray (Whole limits store) i x = writeStore Boxed store (within store (index limits i)) x
  unsafeRead (Cells cells) n = readIORef (unsafeAt cells n)
  unsafeRead (Whole _ store) n = readStore Boxed store (within store n)
  unsafeWrite (Cells cells) n x = writeIORef (unsafeAt cells n) x
  unsafeWrite (Whole _ store) n x = writeStore Boxed store (within store n) x

within :: Store -> Int -> Int
within store n
  | 0 <= n && n < storeLength store = n
  | otherwise = errorWithoutStackTrace ("Error in array index; " ++ show n ++ " not in range [0.." ++ show (storeLength store) ++ ")")

newtype IOUArray i e = IOUArray (IOArray i e) deriving (Eq)

instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = getBounds table
  newArray limits !x = fmap IOUArray (newArray limits x)
  newArray_ limits = newArray limits zeroed
  readArray (IOUArray table) i = readArray table i
  writeArray (IOUArray table) i !x = writeArray table i x
  unsafeRead (IOUArray table) n = unsafeRead table n
  unsafeWrite (IOUArray table) n !x = unsafeWrite table n x
