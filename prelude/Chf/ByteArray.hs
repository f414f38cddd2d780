-- The arrays of bytes of the package primitive.
module Chf.ByteArray
  ( ByteArray (..), MutableByteArray (..)
  ) where

import Chf.Base
import Chf.NormalForm
import Chf.Packing
import Chf.Slice
import Chf.Store
import Numeric (showHex)

newtype ByteArray = ByteArray Slice

newtype MutableByteArray s = MutableByteArray Store

instance Eq ByteArray where
  ByteArray one == ByteArray other = sameSlice one other

-- The shorter comes first.
instance Ord ByteArray where
  compare (ByteArray one) (ByteArray other) = compare (sliceLength one) (sliceLength other) <> compareSlices one other

instance Show ByteArray where
  show (ByteArray slice) = '[' : drop 2 (concatMap byte (unpackSlice AsWord8 slice [])) ++ "]"
    where byte n = ", 0x" ++ drop 1 (showHex (256 + n :: Int) "")

instance Semigroup ByteArray where
  ByteArray one <> ByteArray other = ByteArray (appendSlices one other)

instance Monoid ByteArray where
  mempty = ByteArray emptySlice

instance NFData ByteArray where
  rnf = rwhnf

instance Eq (MutableByteArray s) where
  MutableByteArray one == MutableByteArray other = sameStore one other
