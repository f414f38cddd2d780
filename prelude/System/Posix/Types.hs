module System.Posix.Types
  ( Fd (..), CPid (..), COff (..), CMode (..), CSsize (..), ProcessID, FileOffset, FileMode, ByteCount, EpochTime
  ) where

import Chf.Base
import Data.Bits
import Data.Int
import Data.Word
import Foreign.C.Types

newtype Fd = Fd CInt deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CPid = CPid Int32
  deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype COff = COff Int64
  deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CMode = CMode Word32
  deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

newtype CSsize = CSsize Int64
  deriving newtype (Eq, Ord, Show, Read, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

type ProcessID = CPid

type FileOffset = COff

type FileMode = CMode

type ByteCount = CSize

type EpochTime = CTime
