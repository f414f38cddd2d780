{-# LANGUAGE CPP #-}
-- How the elements of a vector lie in it.
module Chf.Packing (Packing (..), boxed, zeroOf, Prim (..), Unbox (..)) where

import Chf.Base
import Chf.Slice
import Data.Complex
import Data.Functor.Identity
import Data.Int
import Data.Monoid (Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Word

data Packing a = Packing !Layout !Int

boxed :: Packing a
boxed = Packing Boxed 1

-- The element whose bytes are all zero. It must not be boxed.
zeroOf :: Packing a -> a
zeroOf (Packing layout width) = elementAt layout (packSlice AsWord8 (replicate width '\0')) 0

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

#define PRIM(T, layout, width) instance Prim T where packing = Packing layout width
PRIM(Int, AsInt64, 8)
PRIM(Int8, AsInt8, 1)
PRIM(Int16, AsInt16, 2)
PRIM(Int32, AsInt32, 4)
PRIM(Int64, AsInt64, 8)
PRIM(Word, AsInt64, 8)
PRIM(Word8, AsWord8, 1)
PRIM(Word16, AsWord16, 2)
PRIM(Word32, AsWord32, 4)
PRIM(Word64, AsInt64, 8)
PRIM(Char, AsWord32, 4)
PRIM(Float, AsFloat, 4)
PRIM(Double, AsDouble, 8)

#define EACH(T) instance Unbox T where { unboxed = packing; zeroed = 0 }
EACH(Float)
EACH(Double)
#include "chf-widths.h"

instance Unbox Char where
  unboxed = packing
  zeroed = '\0'

instance Unbox Bool where
  unboxed = Packing AsWord8 1
  zeroed = False

instance Unbox () where
  unboxed = Packing AsWord8 1
  zeroed = ()

#define WRAPPER(T) instance Unbox a => Unbox (T a) where { zeroed = T zeroed; settled (T x) = settled x }
WRAPPER(Identity)
WRAPPER(Down)
WRAPPER(Sum)
WRAPPER(Product)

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
