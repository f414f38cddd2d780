{-# LANGUAGE CPP #-}
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Chf.Base
import Data.Bits

#define SIGNED False

#define TYPE Word8
#define NAME "Word8"
#define BITS 8
#include "chf-sized.h"

#define TYPE Word16
#define NAME "Word16"
#define BITS 16
#include "chf-sized.h"

#define TYPE Word32
#define NAME "Word32"
#define BITS 32
#include "chf-sized.h"

#define TYPE Word64
#define NAME "Word64"
#define BITS 64
#include "chf-sized.h"

-- Reverses the order of the groups of that many bits.
reverseGroups :: (FiniteBits a, Num a) => Int -> a -> a
reverseGroups width x = foldl' append 0 [0, width .. finiteBitSize x - 1]
  where append done from = shiftL done width .|. shiftR x from .&. (bit width - 1)

byteSwap16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = reverseGroups 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = reverseGroups 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = reverseGroups 1
