module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Chf.Arrays
import Chf.Base
import Chf.BoxedArray (Array)
import qualified Chf.BoxedArray as Boxed
import Chf.Slice
import Chf.WholeArray
import Data.Array.MArray
import Data.IORef

-- In a small array each element is a variable, so a search knows that threads which use different ones do not
-- meet. A large array is one variable, or its elements would fill every state.
data IOArray i e = Cells !(Array i (IORef e)) | Large !(Whole i e)

mostCells :: Int
mostCells = 1024

-- Arrays that share one cell share them all.
instance Eq (IOArray i e) where
  Cells first == Cells second = take 1 (Boxed.elems first) == take 1 (Boxed.elems second)
  Large first == Large second = first == second
  _ == _ = False

instance MArray IOArray e IO where
  getBounds table = return $! limitsIn table
  newArray = newIn Boxed
  readArray table i = readIn Boxed table (index (limitsIn table) i)
  writeArray table i = writeIn Boxed table (index (limitsIn table) i)
  unsafeRead = readIn Boxed
  unsafeWrite = writeIn Boxed
  packedCopy = copyOf Boxed

newtype IOUArray i e = IOUArray (IOArray i e) deriving (Eq)

instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = getBounds table
  newArray limits !x = fmap IOUArray (newIn (layoutOf x) limits x)
  newArray_ limits = newArray limits zeroed
  readArray (IOUArray table) i = readIn (layoutIn table) table (index (limitsIn table) i)
  writeArray (IOUArray table) i !x = writeIn (layoutOf x) table (index (limitsIn table) i) x
  unsafeRead (IOUArray table) = readIn (layoutIn table) table
  unsafeWrite (IOUArray table) n !x = writeIn (layoutOf x) table n x
  packedCopy (IOUArray table) = copyOf (layoutIn table) table

limitsIn :: IOArray i e -> (i, i)
limitsIn (Cells cells) = Boxed.bounds cells
limitsIn (Large (Whole limits _ _)) = limits

newIn :: Ix i => Layout -> (i, i) -> e -> IO (IOArray i e)
newIn layout limits x
  | rangeSize limits <= mostCells = cellsFrom limits (newIORef x) >>= \cells -> return $! Cells cells
  | otherwise = newWhole layout limits x >>= \whole -> return $! Large whole

readIn :: Layout -> IOArray i e -> Int -> IO e
readIn layout !table !n = case table of
  Cells cells -> readIORef (cellAt cells n)
  Large whole -> readElement layout whole n

writeIn :: Layout -> IOArray i e -> Int -> e -> IO ()
writeIn layout !table !n x = case table of
  Cells cells -> writeIORef (cellAt cells n) x
  Large whole -> writeElement layout whole n x

cellAt :: Array i (IORef e) -> Int -> IORef e
cellAt cells n = elementOf cells (Boxed.checked (Boxed.numElements cells) n)

copyOf :: Layout -> IOArray i e -> Maybe (IO (Packed e))
copyOf _ (Cells _) = Nothing
copyOf layout (Large whole) = Just (copyOfWhole layout whole)
