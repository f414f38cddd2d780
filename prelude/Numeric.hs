module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat, showFloat
  , showFFloatAlt, showGFloatAlt, showHFloat
  , floatToDigits, readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Chf.Base
import Data.Char (intToDigit)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . unsigned (negate x))
  | otherwise = unsigned x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = go number
  where
    go n rest = case quotRem n base of
      (q, r) -> let !c = digit (fromIntegral r) in if q == 0 then c : rest else go q (c : rest)

showInt :: Integral a => a -> ShowS
showInt n
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n)

showHex :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit

showOct :: (Integral a, Show a) => a -> ShowS
showOct = showIntAtBase 8 intToDigit

showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showDigitsWith (maybe scientific scientificTo places)

showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat places = showDigitsWith (maybe positional positionalTo places)

showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat places x = if isOrdinary x then showFFloat places x else showEFloat places x

-- With a point even where no digit follows it.
showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt places = showDigitsWith (maybe positional withFinalPoint places)
  where withFinalPoint count digits e = positionalTo count digits e ++ ['.' | count <= 0]

showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloatAlt places x = if isOrdinary x then showFFloatAlt places x else showEFloat places x

isOrdinary :: RealFloat a => a -> Bool
isOrdinary x = x == 0 || abs x >= 0.1 && abs x < 10000000

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString ("0x1" ++ ['.' | not (null bits)] ++ nibbles bits ++ "p") . shows (e - 1)
  where
    (digits, e) = floatToDigits 2 x
    bits = drop 1 digits
    nibbles [] = []
    nibbles rest = intToDigit (positionalValue 2 (take 4 (rest ++ repeat 0))) : nibbles (drop 4 rest)

scientificTo :: Int -> [Int] -> Int -> String
scientificTo wanted digits e
  | digits == [0] = withPoint places 0 ++ "e0"
  | rounded == 10 ^ (places + 1) = withPoint places (rounded `quot` 10) ++ 'e' : show e
  | otherwise = withPoint places rounded ++ 'e' : show (e - 1)
  where
    places = max 0 wanted
    rounded = leadingDigits (places + 1) digits

positionalTo :: Int -> [Int] -> Int -> String
positionalTo wanted digits e = withPoint places (leadingDigits (e + places) digits)
  where places = max 0 wanted

-- That many digits as a number, rounded with halves going to the even neighbour.
leadingDigits :: Int -> [Int] -> Integer
leadingDigits count digits
  | count < 0 = 0
  | otherwise = case drop count digits of
      next : later | next > 5 || next == 5 && (odd kept || any (/= 0) later) -> kept + 1
      _ -> kept
  where kept = positionalValue 10 (map toInteger (take count (digits ++ repeat 0)))

withPoint :: Int -> Integer -> String
withPoint 0 n = show n
withPoint places n = case splitAt (length padded - places) padded of (whole, fraction) -> whole ++ '.' : fraction
  where padded = let digits = show n in replicate (places + 1 - length digits) '0' ++ digits

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readParen False $ \text ->
  token text ++ [(negate n, rest) | magnitude <- readToken "-" text, (n, rest) <- token magnitude]
  where token text = [(n, rest) | (digits, rest) <- lex text, (n, "") <- unsigned digits]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text =
  [ (positionalValue base (map (fromIntegral . value) digits), rest)
  | (digits@(_ : _), rest) <- [span isValid text] ]

readDec :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit hexDigitValue

readOct :: (Eq a, Num a) => ReadS a
readOct = readInt 8 isOctDigit hexDigitValue

readHex :: (Eq a, Num a) => ReadS a
readHex = readInt 16 isHexDigit hexDigitValue

readFloat :: RealFrac a => ReadS a
readFloat = readUnsigned . dropWhile isSpace

lexDigits :: ReadS String
lexDigits text = [parts | parts@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
