-- The numeric classes for whole numbers, with Int and Integer.

infixr 8 ^
infixl 7 *, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
  -- Not exported. The same number if that is quick to say, and otherwise an infinity.
  exactDouble :: a -> Double
  exactDouble _ = 1e999

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  -- Not exported. It lets `gcd` on Integer use a faster method than Euclid's.
  commonDivisor :: a -> a -> a
  commonDivisor = gcdByEuclid
  quot = quotFromPair
  rem = remFromPair
  div = divFromPair
  mod = modFromPair
  divMod = divModByQuotRem

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSubtract
  (*) = primIntMultiply
  negate n = primIntSubtract 0 n
  abs n = if primIntLess n 0 then primIntSubtract 0 n else n
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger = primIntegerToInt

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Integral Int where
  quot = quotInt
  rem = remInt
  div = divInt
  mod = modInt
  quotRem = quotRemInt
  divMod = divModInt
  toInteger = primIntToInteger

quotInt :: HasCallStack => Int -> Int -> Int
quotInt !n d
  | primIntEqual d 0 = throw DivideByZero
  | quotientOverflows n d = throw Overflow
  | otherwise = primIntQuot n d

divInt :: HasCallStack => Int -> Int -> Int
divInt !n d
  | primIntEqual d 0 = throw DivideByZero
  | quotientOverflows n d = throw Overflow
  | otherwise = primIntDiv n d

quotientOverflows :: Int -> Int -> Bool
quotientOverflows n d = if primIntEqual d (primIntSubtract 0 1) then primIntEqual n minBound else False

remInt :: HasCallStack => Int -> Int -> Int
remInt !n d = if primIntEqual d 0 then throw DivideByZero else primIntRem n d

modInt :: HasCallStack => Int -> Int -> Int
modInt !n d = if primIntEqual d 0 then throw DivideByZero else primIntMod n d

quotRemInt :: HasCallStack => Int -> Int -> (Int, Int)
quotRemInt !n d = if quotientOverflows n d then (throw Overflow, 0) else strictPair (quotInt n d) (primIntRem n d)

divModInt :: HasCallStack => Int -> Int -> (Int, Int)
divModInt !n d = if quotientOverflows n d then (throw Overflow, 0) else strictPair (divInt n d) (primIntMod n d)

strictPair :: a -> b -> (a, b)
strictPair !x !y = (x, y)

instance Num Integer where
  (+) = primIntegerAdd
  (-) = primIntegerSubtract
  (*) = primIntegerMultiply
  negate n = primIntegerSubtract 0 n
  abs n = if primIntegerLess n 0 then primIntegerSubtract 0 n else n
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = quotInteger
  rem = remInteger
  div = divInteger
  mod = modInteger
  quotRem = quotRemInteger
  divMod = divModInteger
  toInteger n = n
  commonDivisor = primIntegerGcd

quotInteger :: HasCallStack => Integer -> Integer -> Integer
quotInteger !n d = if primIntegerEqual d 0 then throw DivideByZero else primIntegerQuot n d

remInteger :: HasCallStack => Integer -> Integer -> Integer
remInteger !n d = if primIntegerEqual d 0 then throw DivideByZero else primIntegerRem n d

divInteger :: HasCallStack => Integer -> Integer -> Integer
divInteger !n d = if primIntegerEqual d 0 then throw DivideByZero else primIntegerDiv n d

modInteger :: HasCallStack => Integer -> Integer -> Integer
modInteger !n d = if primIntegerEqual d 0 then throw DivideByZero else primIntegerMod n d

quotRemInteger :: HasCallStack => Integer -> Integer -> (Integer, Integer)
quotRemInteger n d = strictPair (quotInteger n d) (primIntegerRem n d)

divModInteger :: HasCallStack => Integer -> Integer -> (Integer, Integer)
divModInteger n d = strictPair (divInteger n d) (primIntegerMod n d)

subtract :: Num a => a -> a -> a
subtract x y = y - x

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

gcd :: Integral a => a -> a -> a
gcd = commonDivisor

euclid :: Integral a => a -> a -> a
euclid a b = if b == 0 then a else euclid b (a `rem` b)

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs (x `quot` gcd x y * y)

(^) :: (HasCallStack, Num a, Integral b) => a -> b -> a
x ^ n
  | n < 0 = errorWithoutStackTrace "Negative exponent"
  | n == 0 = 1
  | otherwise = positivePower x n

-- The order of the multiplications decides the last bit of a Double, so it is GHC's.
positivePower :: (Num a, Integral b) => a -> b -> a
positivePower base power
  | even power = positivePower (base * base) (power `quot` 2)
  | power == 1 = base
  | otherwise = times base (base * base) (power `quot` 2)
  where
    times factor x n
      | even n = times factor (x * x) (n `quot` 2)
      | n == 1 = x * factor
      | otherwise = times (x * factor) (x * x) (n `quot` 2)

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)
