-- How printf lays out one field.
module Chf.Formats
  ( IsChar (..), FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Chf.Base
import Data.Char (intToDigit, isUpper, toLower, toUpper)
import Numeric

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

type FieldFormatter = FieldFormat -> ShowS

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int, fmtPrecision :: Maybe Int, fmtAdjust :: Maybe FormatAdjustment, fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool, fmtModifiers :: String, fmtChar :: Char }

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter field = if fmtChar field == 'v' then field { fmtChar = letter } else field

perror :: String -> a
perror reason = errorWithoutStackTrace ("printf: " ++ reason)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

-- Zeros go between the prefix and the body.
padded :: FieldFormat -> String -> String -> ShowS
padded field prefix body rest = case fmtAdjust field of
  Just LeftAdjust -> prefix ++ body ++ padding ' ' ++ rest
  Just ZeroPad -> prefix ++ padding '0' ++ body ++ rest
  Nothing -> padding ' ' ++ prefix ++ body ++ rest
  where padding filler = maybe "" (\width -> replicate (width - length prefix - length body) filler) (fmtWidth field)

signed :: FieldFormat -> String -> ShowS
signed field ('-' : magnitude) = padded field "-" magnitude
signed field magnitude = padded field (maybe "" mark (fmtSign field)) magnitude
  where mark sign = case sign of { SignPlus -> "+"; SignSpace -> " " }

formatString :: IsChar c => [c] -> FieldFormatter
formatString text field
  | fmtChar field `elem` "sv" = padded field "" (map toChar (maybe id take (fmtPrecision field) text))
  | otherwise = errorBadFormat (fmtChar field)

formatChar :: Char -> FieldFormatter
formatChar c = formatWhole (Just 0) (toInteger (ord c)) . vFmt 'c'

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatModified (Just (-2 * toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatModified Nothing

-- A length modifier says at what size a negative number wraps round.
formatModified :: Maybe Integer -> Integer -> FieldFormatter
formatModified modulus n field = formatWhole (if null modifier then modulus else stated) n field
  where
    modifier = fmtModifiers field
    stated = maybe (perror "unknown format modifier") (Just . primIntegerShift 1) (lookup modifier widths)
    widths = [("hh", 8), ("h", 16), ("l", 32), ("ll", 64), ("L", 64)]

formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole modulus n given = case fmtChar field of
  letter | letter `elem` "div" -> signed field (['-' | n < 0] ++ toPrecision (show (abs n)))
  'u' -> padded field "" (digits 10)
  'x' -> padded field (marked "0x") (digits 16)
  'X' -> padded field (marked "0X") (map toUpper (digits 16))
  'b' -> padded field (marked "0b") (digits 2)
  'o' -> padded field (if take 1 (digits 8) == "0" then "" else marked "0") (digits 8)
  'c' | 0 <= n, n <= 0x10ffff, null (fmtPrecision field), null (fmtModifiers field) ->
    padded field "" [chr (fromInteger n)]
      | otherwise -> perror "illegal char conversion"
  letter -> errorBadFormat letter
  where
    field = case (fmtPrecision given, fmtAdjust given) of
      (Just _, Just ZeroPad) -> given { fmtAdjust = Nothing }
      _ -> given
    marked prefix = if fmtAlternate field && n /= 0 then prefix else ""
    digits base = modulus `seq` toPrecision (showIntAtBase base intToDigit (if n < 0 then wrapped else n) "")
    wrapped = maybe errorBadArgument id (find (>= 0) (fmap (+ n) modulus))
    toPrecision text = case fmtPrecision field of
      Nothing -> text
      Just 0 | text == "0" -> ""
      Just least -> replicate (least - length text) '0' ++ text

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = signed field (map (if isUpper letter then toUpper else id) (shower (fmtPrecision field) x ""))
  where
    letter = fmtChar (vFmt 'g' field)
    shower = case toLower letter of
      'e' -> showEFloat
      'f' -> if fmtAlternate field then showFFloatAlt else showFFloat
      'g' -> if fmtAlternate field then showGFloatAlt else showGFloat
      _ -> errorBadFormat letter
