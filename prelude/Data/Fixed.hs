module Data.Fixed
  ( Fixed (..), HasResolution (..), showFixed, div', mod', divMod'
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Chf.Base
import Chf.NormalForm
import Text.Read
import Text.Read.Lex (numberToFixed, numberToRational)

newtype Fixed a = MkFixed Integer deriving (Eq, Ord)

class HasResolution a where
  resolution :: p a -> Integer

div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

mod' :: Real a => a -> a -> a
mod' x y = x - fromInteger (div' x y) * y

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = let whole = div' x y in (whole, x - fromIntegral whole * y)

-- The function is given the resolution.
scaled' :: HasResolution a => (Integer -> Integer) -> Fixed a
scaled' units = let result = MkFixed (units (resolution result)) in result

instance Enum (Fixed a) where
  succ (MkFixed n) = MkFixed (n + 1)
  pred (MkFixed n) = MkFixed (n - 1)
  toEnum = MkFixed . toInteger
  fromEnum (MkFixed n) = fromInteger n
  enumFrom (MkFixed n) = map MkFixed [n ..]
  enumFromThen (MkFixed n) (MkFixed next) = map MkFixed [n, next ..]
  enumFromTo (MkFixed n) (MkFixed end) = map MkFixed [n .. end]
  enumFromThenTo (MkFixed n) (MkFixed next) (MkFixed end) = map MkFixed [n, next .. end]

instance HasResolution a => Num (Fixed a) where
  MkFixed m + MkFixed n = MkFixed (m + n)
  MkFixed m - MkFixed n = MkFixed (m - n)
  x@(MkFixed m) * MkFixed n = MkFixed (m * n `div` resolution x)
  negate (MkFixed n) = MkFixed (negate n)
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger n = scaled' (n *)

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = fromInteger n / fromInteger (resolution x)

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed m) / MkFixed n = MkFixed (m * resolution x `div` n)
  fromRational r = scaled' (floor . (r *) . fromInteger)

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x@(MkFixed n) = case n `quotRem` resolution x of (whole, part) -> (fromInteger whole, MkFixed part)

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readPrec = parens $ lexP >>= \token -> case token of
    Symbol "-" -> lexP >>= fmap negate . unsigned
    _ -> unsigned token
    where
      -- There is no fixed form of a number with an exponent.
      unsigned (Number n) | Just _ <- numberToFixed 1 n = return (fromRational (numberToRational n))
      unsigned _ = pfail

instance NFData (Fixed a) where
  rnf = rwhnf

-- The flag drops the zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed isShort x@(MkFixed n) = ['-' | n < 0] ++ show whole ++ ['.' | not (null shown)] ++ shown
  where
    (whole, part) = abs n `quotRem` resolution x
    places = length (takeWhile (< resolution x) (iterate (* 10) 1))
    digits = drop 1 (show (10 ^ places + (part * 10 ^ places + resolution x - 1) `div` resolution x))
    shown = if isShort then reverse (dropWhile (== '0') (reverse digits)) else digits

data E0

type Uni = Fixed E0

instance HasResolution E0 where
  resolution _ = 1

data E1

type Deci = Fixed E1

instance HasResolution E1 where
  resolution _ = 10

data E2

type Centi = Fixed E2

instance HasResolution E2 where
  resolution _ = 100

data E3

type Milli = Fixed E3

instance HasResolution E3 where
  resolution _ = 1000

data E6

type Micro = Fixed E6

instance HasResolution E6 where
  resolution _ = 1000000

data E9

type Nano = Fixed E9

instance HasResolution E9 where
  resolution _ = 1000000000

data E12

type Pico = Fixed E12

instance HasResolution E12 where
  resolution _ = 1000000000000
