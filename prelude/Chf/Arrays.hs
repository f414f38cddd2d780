{-# LANGUAGE CPP, RoleAnnotations, ScopedTypeVariables #-}
-- The classes of arrays.
module Chf.Arrays (IArray (..), UArray, Unboxed (..), MArray (..), Packed (..), layoutIn, cellsFrom, arrEleBottom) where

import Chf.Base
import Chf.BoxedArray (Array (..), offset)
import qualified Chf.BoxedArray as Boxed
import Chf.Slice
import Data.Int
import Data.Word

-- All of an array's elements, in order.
data Packed e = Packed !Layout !Slice

class IArray a e where
  limitsOf :: a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeAt :: Ix i => a i e -> Int -> e
  -- By an offset that is known to be within the array.
  elementOf :: a i e -> Int -> e
  -- The same, for a list. An element that is packed is read at once.
  withElement :: a i e -> Int -> (e -> b) -> b
  boxed :: a i e -> Array i e
  fromBoxed :: Array i e -> a i e
  fromPacked :: Ix i => (i, i) -> Packed e -> a i e
  fromElements :: Ix i => (i, i) -> [e] -> a i e
  fromPairs :: Ix i => (i, i) -> [(i, e)] -> a i e
  updated :: Ix i => a i e -> [(i, e)] -> a i e
  unsafeAt table n = elementOf table (offset (0, numElements table - 1) (numElements table) n)

instance IArray Array e where
  limitsOf = Boxed.bounds
  numElements = Boxed.numElements
  elementOf (Array _ _ elements) = primArrayIndex elements
  withElement table n use = use (elementOf table n)
  boxed table = table
  fromBoxed table = table
  fromPacked limits (Packed layout slice) = Boxed.listArray limits (unpackSlice layout slice [])
  fromElements = Boxed.listArray
  fromPairs = Boxed.array
  updated = (Boxed.//)

-- The bounds, the number of elements, and their bytes. Where the class is at hand, it gives the layout as a constant.
data UArray i e = UArray !(i, i) !Int !Slice !Layout

type role UArray representational representational

unpacked :: UArray i e -> Array i e
unpacked (UArray limits size slice layout) = length elements `seq` Array limits size (primArrayFromList size elements)
  where elements = unpackSlice layout slice []

instance (Ix i, Eq e) => Eq (UArray i e) where
  one == other = unpacked one == unpacked other

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare one other = compare (unpacked one) (unpacked other)

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence = showsPrec precedence . unpacked

instance (Ix i, Read i, Read e, Unboxed e) => Read (UArray i e) where
  readsPrec precedence text = [(fromBoxed table, rest) | (table, rest) <- readsPrec precedence text]

instance Unboxed e => IArray UArray e where
  limitsOf (UArray limits _ _ _) = limits
  numElements (UArray _ size _ _) = size
  elementOf table@(UArray _ _ slice _) n = elementAt (layoutIn table) slice (n * layoutWidth (layoutIn table))
  withElement table n use = use $! elementOf table n
  boxed = unpacked
  fromBoxed table@(Array limits size _) = UArray limits size (packSlice (layoutIn table) (Boxed.elems table)) (layoutIn table)
  fromPacked limits (Packed Boxed slice) = fromElements limits (unpackSlice Boxed slice [])
  fromPacked limits (Packed layout slice) = UArray limits (rangeSize limits) slice layout
  fromElements limits elements = UArray limits size (appendSlices given (zeros (size * layoutWidth layout - sliceLength given))) layout
    where
      size = rangeSize limits
      layout = layoutIn elements
      given = packSlice layout (take size elements)
  fromPairs limits = updated (fromElements limits [])
  updated (UArray limits size slice layout) = go []
    where
      go done [] = UArray limits size (primSliceUpdate (fromEnum layout) slice (reverse done)) layout
      go done ((i, x) : rest) = let !at = offset limits size i * layoutWidth layout in x `seq` go ((at, x) : done) rest

layoutIn :: forall f e. Unboxed e => f e -> Layout
layoutIn _ = layoutOf (zeroed :: e)

zeros :: Int -> Slice
zeros count = primSliceRepeat count (packSlice AsWord8 "\0")

class Unboxed e where
  zeroed :: e
  -- It does not look at the element.
  layoutOf :: e -> Layout

#define UNBOXED(T, zero, layout) instance Unboxed T where { zeroed = zero; layoutOf _ = layout }
UNBOXED(Bool, False, AsWord8)
UNBOXED(Char, minBound, AsWord32)
UNBOXED(Int, 0, AsInt64)
UNBOXED(Int8, 0, AsInt8)
UNBOXED(Int16, 0, AsInt16)
UNBOXED(Int32, 0, AsInt32)
UNBOXED(Int64, 0, AsInt64)
UNBOXED(Word, 0, AsInt64)
UNBOXED(Word8, 0, AsWord8)
UNBOXED(Word16, 0, AsWord16)
UNBOXED(Word32, 0, AsWord32)
UNBOXED(Word64, 0, AsInt64)
UNBOXED(Float, 0, AsFloat)
UNBOXED(Double, 0, AsDouble)

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  readArray :: Ix i => a i e -> i -> m e
  writeArray :: Ix i => a i e -> i -> e -> m ()
  -- By the offset from the first element.
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  getNumElements :: Ix i => a i e -> m Int
  unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  -- A copy of the elements, if that can be had in one step.
  packedCopy :: a i e -> Maybe (m (Packed e))
  packedCopy _ = Nothing
  readArray table i = getBounds table >>= \limits -> unsafeRead table (index limits i)
  writeArray table i x = getBounds table >>= \limits -> unsafeWrite table (index limits i) x
  unsafeRead table n = getBounds table >>= \limits -> readArray table (range limits !! n)
  unsafeWrite table n x = getBounds table >>= \limits -> writeArray table (range limits !! n) x
  getNumElements = fmap rangeSize . getBounds
  newArray_ limits = newArray limits arrEleBottom
  unsafeNewArray_ = newArray_

arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "MArray: undefined array element"

cellsFrom :: (Ix i, Monad m) => (i, i) -> m cell -> m (Array i cell)
cellsFrom limits new = go (rangeSize limits) []
  where
    go count cells
      | count <= 0 = return $! Boxed.listArray limits cells
      | otherwise = new >>= \cell -> go (count - 1) (cell : cells)
