-- Floating-point numbers as decimal text.

instance Show Double where
  showsPrec = showSignedFloat

instance Show Float where
  showsPrec = showSignedFloat

showSignedFloat :: RealFloat a => Int -> a -> ShowS
showSignedFloat precedence x = showParen ((x < 0 || isNegativeZero x) && precedence > 6) (showFloat x)

showFloat :: RealFloat a => a -> ShowS
showFloat = showDigitsWith (\digits e -> if e < 0 || e > 7 then scientific digits e else positional digits e)

-- The layout is given the digits and exponent of 0.d1d2… × 10^e.
showDigitsWith :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
showDigitsWith layout x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showDigitsWith layout (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = case floatToDigits 10 x of (digits, e) -> layout digits e ++ rest

scientific :: [Int] -> Int -> String
scientific digits e = case splitAt 1 digits of
  ([0], _) -> "0.0e0"
  (first, others) -> digitsOrZero first ++ '.' : digitsOrZero others ++ 'e' : show (e - 1)

positional :: [Int] -> Int -> String
positional digits e
  | e <= 0 = "0." ++ digitsOrZero (replicate (negate e) 0 ++ digits)
  | otherwise = digitsOrZero (take e (digits ++ repeat 0)) ++ '.' : digitsOrZero (drop e digits)

digitsOrZero :: [Int] -> String
digitsOrZero [] = "0"
digitsOrZero digits = map (\digit -> primIntToChar (digit + 48)) digits

-- The fewest digits that no other number shares: Steele and White's free-format algorithm.
-- The number is value/scale, and its neighbours lie 2·above/scale and 2·below/scale away.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | otherwise = (generate (value * factor) (above * factor) (below * factor), k)
  where
    precision = floatDigits x
    lowest = fst (floatRange x) - precision
    (wide, wideExponent) = decodeFloat x
    e = max lowest wideExponent
    m = primIntegerShift wide (wideExponent - e)
    unit = primIntegerShift 1 (max 0 e)
    value = 4 * m * unit
    scale = primIntegerShift 4 (max 0 (negate e))
    above = 2 * unit
    below = if e > lowest && m == primIntegerShift 1 (precision - 1) then unit else above
    estimate = floor (primIntToDouble (wideExponent + precision - 1) * log 2 / log (fromInteger base)) :: Int
    k = until (\n -> (value + above) * power (negate n) <= scale * power n) (+ 1) estimate
    power n = if n > (0 :: Int) then positivePower base n else 1
    factor = power (negate k)
    divisor = scale * power k
    generate r up down
      | isLow && (not isHigh || 2 * r' < divisor) = [digit]
      | isHigh = [digit + 1]
      | otherwise = digit : generate r' (up * base) (down * base)
      where
        digit = primIntegerToInt (primIntegerQuot (r * base) divisor)
        r' = primIntegerRem (r * base) divisor
        isLow = r' < down * base
        isHigh = r' + up * base > divisor

instance Read Double where
  readsPrec _ = readNumber readFloating

instance Read Float where
  readsPrec _ = readNumber readFloating

readFloating :: Fractional a => ReadS a
readFloating text = case span isNameCharacter text of
  ("NaN", rest) -> [(0 / 0, rest)]
  ("Infinity", rest) -> [(1 / 0, rest)]
  _ -> readUnsigned text

readUnsigned :: Fractional a => ReadS a
readUnsigned text = case readWhole text of
  [(n, rest)] -> [(fromRational (fromInteger n), rest)]
  _ -> readDecimal text

readDecimal :: Fractional a => ReadS a
readDecimal text = case span isDigit text of
  ([], _) -> []
  (whole, afterWhole) -> [(fromRational (fromInteger (digitsValue 10 digits) * 10 ^^ e), rest)]
    where
      (point, afterFraction) = spanFraction afterWhole
      (marked, rest) = spanExponent afterFraction
      digits = whole ++ drop 1 point
      written = case drop 1 marked of
        '-' : magnitude -> negate (digitsValue 10 magnitude)
        magnitude -> digitsValue 10 (filter isDigit magnitude)
      -- Beyond this, the result is zero or infinite anyway.
      limit = toInteger (length digits) + 400
      e = max (negate limit) (min limit (written - toInteger (length (drop 1 point))))
