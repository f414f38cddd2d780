-- Fractions, and the classes of numbers that can be divided.

infixr 8 ^^
infixl 7 /, %, :%

-- In lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  -- Not exported. For a finite number.
  nearestTo :: Double -> a
  nearestTo x = fromRational (toRational x)
  recip x = 1 / x
  x / y = x * recip y

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = roundParts (properFraction x)
  ceiling = ceilingByParts
  floor = floorByParts

-- A half goes to the even neighbour.
roundParts :: (Integral b, Real a) => (b, a) -> b
roundParts (n, r)
  | twice < 1 || twice == 1 && even n = n
  | r < 0 = n - 1
  | otherwise = n + 1
  where twice = abs (r + r)

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x
  -- Adding zero drops the sign of a negative zero, as a Rational does.
  | abs exact < 1e999 = nearestTo (exact + 0)
  | otherwise = fromRational (toRational x)
  where exact = exactDouble x

(%) :: (HasCallStack, Integral a) => a -> a -> Ratio a
n % d = if d == 0 then throw RatioZeroDenominator else lowestTerms (n * signum d) (abs d)

lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d = (n `quot` common) :% (d `quot` common)
  where common = gcd n d

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d) = d % n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = fromInteger (truncate x)
  enumFrom from = steps from 1
  enumFromThen from next = steps from (next - from)
  enumFromTo from to = stepsTo from 1 to
  enumFromThenTo from next to = stepsTo from (next - from) to

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) = showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec precedence = readParen (precedence > 7) $ \text ->
    [(n % d, rest) | (n, sign) <- readsPrec 8 text, below <- readToken "%" sign, (d, rest) <- readsPrec 8 below]

-- Multiplying the step keeps rounding errors from adding up.
steps :: Num a => a -> a -> [a]
steps from step = go 0
  where go !count = let !x = from + count * step in x : go (count + 1)

-- Goes up to half a step past the limit.
stepsTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
stepsTo from step to = takeWhile (\x -> if rises then x <= limit else x >= limit) (steps from step)
  where
    rises = step >= 0
    limit = to + step / 2
