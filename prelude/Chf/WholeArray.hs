-- A mutable array that is one variable.
module Chf.WholeArray (Whole (..), newWhole, readElement, writeElement, copyOfWhole) where

import Chf.Arrays
import Chf.Base
import Chf.BoxedArray (checked)
import Chf.Slice

-- The bounds, the number of elements, and the store.
data Whole i e = Whole !(i, i) !Int !(IORef Slice)

type role Whole representational representational

instance Eq (Whole i e) where
  Whole _ _ one == Whole _ _ other = primSameIORef one other

-- From here on, an element must be evaluated unless it is boxed.
newWhole :: Ix i => Layout -> (i, i) -> e -> IO (Whole i e)
newWhole layout limits x = primNewStore (primSliceRepeat size (packSlice layout [x])) >>= \store -> return $! Whole limits size store
  where size = rangeSize limits

readElement :: Layout -> Whole i e -> Int -> IO e
readElement layout (Whole _ size store) n = primReadStore store (fromEnum layout) (checked size n * layoutWidth layout)

writeElement :: Layout -> Whole i e -> Int -> e -> IO ()
writeElement layout (Whole _ size store) n x = primWriteStore store (fromEnum layout) (checked size n * layoutWidth layout) x

copyOfWhole :: Layout -> Whole i e -> IO (Packed e)
copyOfWhole layout (Whole _ size store) = fmap (Packed layout) (primCopyFromStore store 0 (size * layoutWidth layout))
