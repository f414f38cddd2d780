-- The mutable arrays beneath mutable vectors and the primops.
module Chf.Store
  ( Store, newStore, storeLength, partOfStore, readStore, writeStore, swapStoreIf, freezeStore, fillStore, sameStore
  , overlappingStores
  ) where

import Chf.Base
import Chf.Slice

-- A mutable array: its variable, and the offset and length of the part that is meant, as in a slice.
data Store = Store !(IORef Slice) !Int !Int

newStore :: Slice -> IO Store
newStore slice = primNewStore slice >>= \variable -> return $! Store variable 0 (sliceLength slice)

storeLength :: Store -> Int
storeLength (Store _ _ count) = count

-- From here on offsets and lengths are the caller's to check.
partOfStore :: Int -> Int -> Store -> Store
partOfStore offset count (Store variable start _) = Store variable (start + offset) count

readStore :: Layout -> Store -> Int -> IO a
readStore layout (Store variable start _) offset = primReadStore variable (fromEnum layout) (start + offset)

writeStore :: Layout -> Store -> Int -> a -> IO ()
writeStore layout (Store variable start _) offset x =
  primWriteStore variable (fromEnum layout) (start + offset) x

-- Replaces an `Int` if it is the expected one, in one step, and gives what was there.
swapStoreIf :: Store -> Int -> Int -> Int -> IO Int
swapStoreIf (Store variable start _) offset !expected !new = primSwapStoreIf variable (start + offset) (expected, new)

freezeStore :: Store -> IO Slice
freezeStore (Store variable start count) = primCopyFromStore variable start count

fillStore :: Store -> Int -> Slice -> IO ()
fillStore (Store variable start _) offset = primCopyToStore variable (start + offset)

sameStore, overlappingStores :: Store -> Store -> Bool
sameStore (Store one _ _) (Store other _ _) = primSameIORef one other
overlappingStores one@(Store _ start count) other@(Store _ start' count') =
  sameStore one other && start < start' + count' && start' < start + count
