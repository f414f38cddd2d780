{-# LANGUAGE CPP #-}
-- As on 64-bit Unix. They let a module with foreign imports compile.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..), CLong (..), CULong (..)
  , CLLong (..), CULLong (..), CSize (..), CBool (..), CIntPtr (..), CUIntPtr (..), CTime (..), CUSeconds (..)
  , CWchar (..), CFloat (..), CDouble (..), CPtrdiff (..), CSigAtomic (..), CIntMax (..), CUIntMax (..), CClock (..)
  , CSUSeconds (..)
  ) where

import Chf.Base
import Data.Bits
import Data.Int
import Data.Word
import Foreign.Storable

#define NUMBER(T, inner) newtype T = T inner deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Storable)
#define WHOLE(T, inner) NUMBER(T, inner) deriving newtype (Integral, Bounded, Ix, Bits, FiniteBits)
#define FLOATING(T, inner) NUMBER(T, inner) deriving newtype (Fractional, RealFrac, Floating, RealFloat)

WHOLE(CChar, Int8)
WHOLE(CWchar, Int32)
WHOLE(CSChar, Int8)
WHOLE(CUChar, Word8)
WHOLE(CShort, Int16)
WHOLE(CUShort, Word16)
WHOLE(CInt, Int32)
WHOLE(CUInt, Word32)
WHOLE(CLong, Int64)
WHOLE(CULong, Word64)
WHOLE(CLLong, Int64)
WHOLE(CULLong, Word64)
WHOLE(CSize, Word64)
WHOLE(CBool, Word8)
WHOLE(CIntPtr, Int64)
WHOLE(CUIntPtr, Word64)
WHOLE(CTime, Int64)
WHOLE(CUSeconds, Word32)
WHOLE(CSUSeconds, Int64)
WHOLE(CClock, Int64)
WHOLE(CPtrdiff, Int64)
WHOLE(CSigAtomic, Int32)
WHOLE(CIntMax, Int64)
WHOLE(CUIntMax, Word64)
FLOATING(CFloat, Float)
FLOATING(CDouble, Double)
