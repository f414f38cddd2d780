-- Floating-point numbers.

infixr 8 **

-- A Double that single precision can represent.
newtype Float = Float Double deriving (Eq, Ord)

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  (**), logBase :: a -> a -> a
  (**) = powerByLogarithm
  logBase = quotientOfLogarithms
  sqrt x = x ** 0.5
  tan = sinOverCos
  tanh = sinhOverCosh
  log1p = logOfSuccessor
  expm1 x = exp x - 1
  log1pexp = log1p . exp
  log1mexp = log1p . negate . exp

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent = exponentOf
  significand = significandByDecoding
  scaleFloat = scaled
  atan2 = angle

exponentOf :: RealFloat a => a -> Int
exponentOf x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x

scaled :: RealFloat a => Int -> a -> a
scaled n x
  | x == 0 || isNaN x || isInfinite x = x
  | otherwise = case decodeFloat x of (m, e) -> encodeFloat m (e + max (-10000) (min 10000 n))

angle :: RealFloat a => a -> a -> a
angle y x
  | isNaN x || isNaN y = x + y
  | x > 0 = atan (y / x)
  | y < 0 || isNegativeZero y = negate (angle (negate y) x)
  | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
  | otherwise = if x < 0 || isNegativeZero x then pi else y

instance Num Double where
  (+) = primDoubleAdd
  (-) = primDoubleSubtract
  (*) = primDoubleMultiply
  negate = primDoubleFunction 0
  abs = primDoubleFunction 1
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = primIntegerToDouble

instance Real Double where
  exactDouble x = x
  toRational x = case decodeFloat x of
    (m, e) | e >= 0 -> primIntegerShift m e :% 1
           | otherwise -> lowestTerms m (primIntegerShift 1 (negate e))

instance Fractional Double where
  nearestTo x = x
  (/) = primDoubleDivide
  fromRational (n :% d) = quotientToDouble 60 n d

-- Divides to about that many bits. The last bit records a remainder, so rounding the result is exact.
quotientToDouble :: Int -> Integer -> Integer -> Double
quotientToDouble bits n d
  | n < 0 = negate (quotientToDouble bits (negate n) d)
  | otherwise = primDoubleEncode (if q * below == above then q else primIntegerOr q 1) (negate shift)
  where
    shift = bits + primIntegerBitLength d - primIntegerBitLength n
    above = primIntegerShift n (max 0 shift)
    below = primIntegerShift d (max 0 (negate shift))
    q = primIntegerQuot above below

instance RealFrac Double where
  -- Adding zero drops the sign of a negative zero.
  properFraction !x = let n = primDoubleTruncate x in (fromInteger n, x - primIntegerToDouble n + 0)
  truncate x = fromInteger (primDoubleTruncate x)
  floor x = truncate (primDoubleFunction 17 x)
  ceiling x = truncate (primDoubleFunction 18 x)
  round x = truncate (primDoubleFunction 19 x)

instance Floating Double where
  pi = 3.141592653589793
  (**) = primDoublePower
  sqrt = primDoubleFunction 2
  exp = primDoubleFunction 3
  log = primDoubleFunction 4
  sin = primDoubleFunction 5
  cos = primDoubleFunction 6
  tan = primDoubleFunction 7
  asin = primDoubleFunction 8
  acos = primDoubleFunction 9
  atan = primDoubleFunction 10
  sinh = primDoubleFunction 11
  cosh = primDoubleFunction 12
  tanh = primDoubleFunction 13
  asinh = primDoubleFunction 14
  acosh = primDoubleFunction 15
  atanh = primDoubleFunction 16
  log1p = primDoubleFunction 21
  expm1 = primDoubleFunction 22
  log1pexp = softPlus
  log1mexp = logOfComplement

-- Both choose the formula that loses least.
softPlus, logOfComplement :: RealFloat a => a -> a
softPlus x = if x <= 18 then log1p (exp x) else if x <= 100 then x + exp (negate x) else x
logOfComplement x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat x
    | x == 0 = (0, 0)
    | otherwise = (toInteger (if bits < 0 then negate m else m), max 1 biased - 1075 - shift)
    where
      bits = primDoubleToBits x
      biased = primIntAnd (primIntShift bits (-52)) 2047
      stored = primIntAnd bits 0xfffffffffffff + (if biased == 0 then 0 else 0x10000000000000)
      shift = 53 - primIntegerBitLength (toInteger stored)
      m = primIntShift stored shift
  encodeFloat = primDoubleEncode
  exponent x = case primIntAnd (primIntShift (primDoubleToBits x) (-52)) 2047 of
    0 -> exponentOf x
    biased -> biased - 1022
  scaleFloat n x
    | n >= 0 && n < 63 = x * primIntToDouble (primIntShift 1 n)
    | n < 0 && n > -63 = x / primIntToDouble (primIntShift 1 (negate n))
    | otherwise = scaled n x
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && primDoubleToBits x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom from = steps from 1
  enumFromThen from next = steps from (next - from)
  enumFromTo from to = stepsTo from 1 to
  enumFromThenTo from next to = stepsTo from (next - from) to

toFloat :: Double -> Float
toFloat x = Float (primDoubleFunction 20 x)

instance Num Float where
  Float x + Float y = toFloat (x + y)
  Float x - Float y = toFloat (x - y)
  Float x * Float y = toFloat (x * y)
  negate (Float x) = Float (negate x)
  abs (Float x) = Float (abs x)
  signum (Float x) = Float (signum x)
  fromInteger n = toFloat (primIntegerToDouble n)

instance Real Float where
  exactDouble (Float x) = x
  toRational x = toRational (decodedValue x)

instance Fractional Float where
  nearestTo = toFloat
  Float x / Float y = toFloat (x / y)
  fromRational (n :% d) = toFloat (quotientToDouble 40 n d)

instance RealFrac Float where
  properFraction x = case properFraction (decodedValue x) of (n, r) -> (n, Float r)
  truncate x = truncate (decodedValue x)
  floor x = floor (decodedValue x)
  ceiling x = ceiling (decodedValue x)
  round x = round (decodedValue x)

-- Infinities and NaN stand for the numbers that their bits would mean.
decodedValue :: Float -> Double
decodedValue float@(Float x) = if abs x < 1e39 then x else uncurry encodeFloat (decodeFloat float)

instance Floating Float where
  pi = toFloat pi
  Float x ** Float y = toFloat (x ** y)
  sqrt = inSinglePrecision 2
  exp = inSinglePrecision 3
  log = inSinglePrecision 4
  sin = inSinglePrecision 5
  cos = inSinglePrecision 6
  tan = inSinglePrecision 7
  asin = inSinglePrecision 8
  acos = inSinglePrecision 9
  atan = inSinglePrecision 10
  sinh = inSinglePrecision 11
  cosh = inSinglePrecision 12
  tanh = inSinglePrecision 13
  asinh = inSinglePrecision 14
  acosh = inSinglePrecision 15
  atanh = inSinglePrecision 16
  log1p = inSinglePrecision 21
  expm1 = inSinglePrecision 22
  log1pexp = softPlus
  log1mexp = logOfComplement

inSinglePrecision :: Int -> Float -> Float
inSinglePrecision function (Float x) = Float (primDoubleFunction (primIntAdd 32 function) x)

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (Float x) = case decodeFloat x of
    (m, e) -> if m == 0 then (0, 0) else (primIntegerShift m (-29), min 105 (e + 29))
  encodeFloat m e = toFloat (primDoubleEncode m e)
  isNaN (Float x) = isNaN x
  isInfinite (Float x) = isInfinite x
  isDenormalized (Float x) = x /= 0 && abs x < 1.1754943508222875e-38
  isNegativeZero (Float x) = isNegativeZero x
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom from = steps from 1
  enumFromThen from next = steps from (next - from)
  enumFromTo from to = stepsTo from 1 to
  enumFromThenTo from next to = stepsTo from (next - from) to
