-- How the elements of a vector lie in it, and the mutable arrays beneath mutable vectors.
module Chf.Packing
  ( Packing (..), boxed, Prim (..), Unbox (..), Store, newStore, storeLength, partOfStore, readStore, writeStore
  , swapStoreIf, freezeStore, fillStore, sameStore, overlappingStores
  ) where

import Chf.Base
import Chf.Slice
import Data.Complex
import Data.Int
import Data.Word

data Packing a = Packing !Layout !Int

boxed :: Packing a
boxed = Packing Boxed 1

class Prim a where
  -- With the width.
  packing :: Packing a

class Unbox a where
  unboxed :: Packing a
  -- What a new array holds.
  zeroed :: a
  -- Evaluates all that an unboxed array would.
  settled :: a -> b -> b
  unboxed = boxed
  settled = seq

instance Prim Int where
  packing = Packing AsInt64 8

instance Unbox Int where
  unboxed = packing
  zeroed = 0

instance Prim Int8 where
  packing = Packing AsInt8 1

instance Unbox Int8 where
  unboxed = packing
  zeroed = 0

instance Prim Int16 where
  packing = Packing AsInt16 2

instance Unbox Int16 where
  unboxed = packing
  zeroed = 0

instance Prim Int32 where
  packing = Packing AsInt32 4

instance Unbox Int32 where
  unboxed = packing
  zeroed = 0

instance Prim Int64 where
  packing = Packing AsInt64 8

instance Unbox Int64 where
  unboxed = packing
  zeroed = 0

instance Prim Word where
  packing = Packing AsInt64 8

instance Unbox Word where
  unboxed = packing
  zeroed = 0

instance Prim Word8 where
  packing = Packing AsWord8 1

instance Unbox Word8 where
  unboxed = packing
  zeroed = 0

instance Prim Word16 where
  packing = Packing AsWord16 2

instance Unbox Word16 where
  unboxed = packing
  zeroed = 0

instance Prim Word32 where
  packing = Packing AsWord32 4

instance Unbox Word32 where
  unboxed = packing
  zeroed = 0

instance Prim Word64 where
  packing = Packing AsInt64 8

instance Unbox Word64 where
  unboxed = packing
  zeroed = 0

instance Prim Char where
  packing = Packing AsWord32 4

instance Unbox Char where
  unboxed = packing
  zeroed = '\0'

instance Prim Float where
  packing = Packing AsFloat 4

instance Unbox Float where
  unboxed = packing
  zeroed = 0

instance Prim Double where
  packing = Packing AsDouble 8

instance Unbox Double where
  unboxed = packing
  zeroed = 0

instance Unbox Bool where
  unboxed = Packing AsWord8 1
  zeroed = False

instance Unbox () where
  unboxed = Packing AsWord8 1
  zeroed = ()

instance Unbox a => Unbox (Complex a) where
  zeroed = zeroed :+ zeroed

instance (Unbox a, Unbox b) => Unbox (a, b) where
  zeroed = (zeroed, zeroed)
  settled (a, b) = settled a . settled b

instance (Unbox a, Unbox b, Unbox c) => Unbox (a, b, c) where
  zeroed = (zeroed, zeroed, zeroed)
  settled (a, b, c) = settled a . settled b . settled c

instance (Unbox a, Unbox b, Unbox c, Unbox d) => Unbox (a, b, c, d) where
  zeroed = (zeroed, zeroed, zeroed, zeroed)
  settled (a, b, c, d) = settled a . settled b . settled c . settled d

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => Unbox (a, b, c, d, e) where
  zeroed = (zeroed, zeroed, zeroed, zeroed, zeroed)
  settled (a, b, c, d, e) = settled a . settled b . settled c . settled d . settled e

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => Unbox (a, b, c, d, e, f) where
  zeroed = (zeroed, zeroed, zeroed, zeroed, zeroed, zeroed)
  settled (a, b, c, d, e, f) = settled a . settled b . settled c . settled d . settled e . settled f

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
readStore layout (Store variable start _) offset = primReadStore variable (16 * (start + offset) + fromEnum layout)

writeStore :: Layout -> Store -> Int -> a -> IO ()
writeStore layout (Store variable start _) offset x = primWriteStore variable (16 * (start + offset) + fromEnum layout) x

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
