module Numeric.Natural (Natural) where

import Chf.Base
import Data.Bits

newtype Natural = Natural Integer deriving (Eq, Ord)

natural :: HasCallStack => Integer -> Natural
natural n = if n < 0 then throw Underflow else Natural n

instance Show Natural where
  showsPrec _ (Natural n) = shows n

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural m + Natural n = Natural (m + n)
  Natural m - Natural n = natural (m - n)
  Natural m * Natural n = Natural (m * n)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger = natural

instance Real Natural where
  toRational (Natural n) = toRational n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n)
    | n > toInteger (maxBound :: Int) = errorWithoutStackTrace "fromEnum: out of Int range"
    | otherwise = fromEnum n
  enumFrom (Natural from) = map Natural [from ..]
  enumFromThen (Natural from) (Natural !next) = map Natural (takeWhile (>= 0) [from, next ..])
  enumFromTo (Natural from) (Natural to) = map Natural [from .. to]
  enumFromThenTo (Natural from) (Natural next) (Natural to) = map Natural [from, next .. to]

instance Ix Natural where
  range (low, high) = enumFromTo low high
  index (low, high) i = if inRange (low, high) i then fromIntegral (i - low) else indexError "Natural" low high i
  inRange (low, high) i = low <= i && i <= high

instance Integral Natural where
  quotRem (Natural n) (Natural d) = case quotRem n d of (q, r) -> (Natural q, Natural r)
  divMod = quotRem
  toInteger (Natural n) = n

instance Bits Natural where
  Natural m .&. Natural n = Natural (m .&. n)
  Natural m .|. Natural n = Natural (m .|. n)
  xor (Natural m) (Natural n) = Natural (xor m n)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift (Natural n) distance = Natural (shift n distance)
  rotate = shift
  zeroBits = 0
  bit = Natural . bit
  clearBit (Natural n) = Natural . clearBit n
  testBit (Natural n) = testBit n
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Natural)"
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  popCount (Natural n) = popCount n
