-- As on 64-bit Unix. They let a module with foreign imports compile.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..), CLong (..), CULong (..)
  , CLLong (..), CULLong (..), CSize (..), CBool (..), CIntPtr (..), CUIntPtr (..), CTime (..), CUSeconds (..)
  , CFloat (..), CDouble (..)
  ) where

import Chf.Base
import Data.Bits
import Data.Int
import Data.Word

newtype CChar = CChar Int8 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CSChar = CSChar Int8 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CUChar = CUChar Word8 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CShort = CShort Int16 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CUShort = CUShort Word16 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CInt = CInt Int32 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CUInt = CUInt Word32 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CLong = CLong Int64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CULong = CULong Word64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CLLong = CLLong Int64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CULLong = CULLong Word64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CSize = CSize Word64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CBool = CBool Word8 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CIntPtr = CIntPtr Int64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CUIntPtr = CUIntPtr Word64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CTime = CTime Int64 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CUSeconds = CUSeconds Word32 deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CFloat = CFloat Float deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Fractional, RealFrac, Floating, RealFloat)

newtype CDouble = CDouble Double deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Fractional, RealFrac, Floating, RealFloat)
