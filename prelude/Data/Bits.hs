module Data.Bits (Bits (..), FiniteBits (..), toIntegralSized, bitDefault, testBitDefault, popCountDefault) where

import Chf.Base
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x n = if n < 0 then shiftR x (negate n) else shiftL x n
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotate x n = if n < 0 then rotateR x (negate n) else rotateL x n
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n
  zeroBits = clearBit (bit 0) 0
  testBit x n = x .&. bit n /= zeroBits
  bitSize x = maybe (errorWithoutStackTrace "bitSize is undefined") id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = clearBitsAmong (reverse [0 .. finiteBitSize x - 1]) x
  countTrailingZeros x = clearBitsAmong [0 .. finiteBitSize x - 1] x

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault = shiftL 1

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = countOnes 0
  where countOnes !count x = if x == 0 then count else countOnes (count + 1) (x .&. (x - 1))

checkedShiftL, checkedShiftR :: Bits a => a -> Int -> a
checkedShiftL x n = if n < 0 then throw Overflow else shift x n
checkedShiftR x n = if n < 0 then throw Overflow else shift x (negate n)

clearBitsAmong :: Bits a => [Int] -> a -> Int
clearBitsAmong positions x = length (takeWhile (not . testBit x) positions)

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x = find (\y -> toInteger y == toInteger x) (Just (fromIntegral x))

instance Bits Int where
  (.&.) = primIntAnd
  (.|.) = primIntOr
  xor = primIntXor
  complement n = primIntXor n (-1)
  shift = primIntShift
  shiftL = checkedShiftL
  shiftR = checkedShiftR
  rotate = rotateWithin 64
  zeroBits = 0
  bit n = shiftL 1 n
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount = primIntCountBits 0

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = primIntCountBits 1
  countTrailingZeros = primIntCountBits 2

lowBits :: Int -> Int -> Int
lowBits count n = if count >= 64 then n else n .&. (shift 1 count - 1)

rotateWithin :: Int -> Int -> Int -> Int
rotateWithin width n distance = shift n left .|. lowBits left (shift n (left - width))
  where left = distance `mod` width

instance Bits Integer where
  (.&.) = primIntegerAnd
  (.|.) = primIntegerOr
  xor = primIntegerXor
  complement n = -1 - n
  shift = primIntegerShift
  shiftL = checkedShiftL
  shiftR = checkedShiftR
  rotate = primIntegerShift
  zeroBits = 0
  bit n = shiftL 1 n
  testBit n position = primIntegerBit n position == 1
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount n
    | n < 0 = negate (popCount (negate n))
    | half <= 32 = popCount (fromInteger n :: Int)
    | otherwise = popCount (shiftR n half) + popCount (n .&. (bit half - 1))
    where half = (primIntegerBitLength n + 1) `div` 2

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x n = n == 0 && x
  testBit x n = n == 0 && x
  rotate x _ = x
  bit n = n == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Width width => Bits (Sized width) where
  Sized m .&. Sized n = Sized (m .&. n)
  Sized m .|. Sized n = Sized (m .|. n)
  xor (Sized m) (Sized n) = Sized (xor m n)
  complement (Sized n) = narrow (complement n)
  shift x@(Sized n) distance
    | distance >= 0 || sizedIsSigned x = narrow (shift n distance)
    | otherwise = Sized (lowBits (max 0 (64 + distance)) (shift n distance))
  shiftL = checkedShiftL
  shiftR = checkedShiftR
  rotate x@(Sized n) distance = narrow (rotateWithin (sizedBits x) n distance)
  zeroBits = Sized 0
  bit n = narrow (bit n)
  bitSizeMaybe x = Just (sizedBits x)
  isSigned = sizedIsSigned
  popCount x@(Sized n) = popCount (lowBits (sizedBits x) n)

instance Width width => FiniteBits (Sized width) where
  finiteBitSize = sizedBits
  countLeadingZeros x@(Sized n) = countLeadingZeros (lowBits (sizedBits x) n) - (64 - sizedBits x)
  countTrailingZeros x@(Sized n) = min (sizedBits x) (countTrailingZeros n)

deriving instance Bits Word
deriving instance FiniteBits Word
deriving instance Bits a => Bits (Down a)
deriving instance FiniteBits a => FiniteBits (Down a)
deriving instance Bits a => Bits (Identity a)
deriving instance FiniteBits a => FiniteBits (Identity a)
deriving instance Bits a => Bits (Const a b)
deriving instance FiniteBits a => FiniteBits (Const a b)
