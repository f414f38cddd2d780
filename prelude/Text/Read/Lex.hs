module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToFixed, numberToDouble, numberToRational, numberToRangedRational
  , lex, expect, hsLex, lexChar, readIntP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Chf.Base hiding (lex)
import qualified Chf.Base as Base
import Data.Char (readLitChar)
import Text.ParserCombinators.ReadP

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

instance Read Lexeme where
  readsPrec _ = readP_to_S lex

-- A base and its digits, or the digits before the point, those after it, and the exponent.
data Number = MkNumber Integer [Int] | MkDecimal [Int] (Maybe [Int]) (Maybe Integer) deriving (Eq, Show)

lex :: ReadP Lexeme
lex = fmap classify hsLex

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= \found -> if found == wanted then return () else pfail

hsLex :: ReadP String
hsLex = skipSpaces >> look >>= \text -> choice [string token | (token, _) <- Base.lex text]

lexChar :: ReadP Char
lexChar = readS_to_P readLitChar

classify :: String -> Lexeme
classify [] = EOF
classify token@(first : _)
  | first == '\'' = Char (read token)
  | first == '"' = String (read token)
  | isDigit first = Number (number token)
  | isNameCharacter first = Ident token
  | isSymbolChar first && token `notElem` words ".. :: = \\ | <- -> @ ~ =>" = Symbol token
  | otherwise = Punc token

number :: String -> Number
number ('0' : mark : digits) | Just (base, _) <- markedBase mark = MkNumber base (map hexDigitValue digits)
number token = MkDecimal (map hexDigitValue whole) (afterMark (map hexDigitValue) fraction) (afterMark signed marked)
  where
    (whole, rest) = span isDigit token
    (fraction, marked) = spanFraction rest
    signed = read . dropWhile (== '+')

afterMark :: (String -> a) -> String -> Maybe a
afterMark value text = if null text then Nothing else Just (value (drop 1 text))

valueIn :: Integer -> [Int] -> Integer
valueIn base = positionalValue base . map toInteger

numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base digits) = Just (valueIn base digits)
numberToInteger (MkDecimal digits Nothing Nothing) = Just (valueIn 10 digits)
numberToInteger _ = Nothing

-- The whole part, and that many digits of the fraction.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places (MkDecimal whole (Just fraction) Nothing) =
  Just (valueIn 10 whole, valueIn 10 (take (fromInteger places) (fraction ++ repeat 0)))
numberToFixed _ other = fmap (\whole -> (whole, 0)) (numberToInteger other)

numberToRational :: Number -> Rational
numberToRational (MkNumber base digits) = fromInteger (valueIn base digits)
numberToRational (MkDecimal whole fraction power) =
  fromInteger (valueIn 10 (whole ++ concat fraction)) * 10 ^^ (sum power - toInteger (length (concat fraction)))

-- Nothing if the exponent is far above the range, and zero if it is far below.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (lowest, highest) (MkDecimal whole fraction (Just power))
  | abs power > toInteger (maxBound :: Int) = Nothing
  | null significant = Just 0
  | size > toInteger (highest + 3) = Nothing
  | size < toInteger (lowest - 3) = Just 0
  where
    significant = dropWhile (== 0) (whole ++ concat fraction)
    size = power + toInteger (length significant - length (concat fraction))
numberToRangedRational _ n = Just (numberToRational n)

numberToDouble :: Number -> Double
numberToDouble n = maybe (1 / 0) fromRational (numberToRangedRational (floatRange (0 :: Double)) n)

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isValid value = fmap (positionalValue base . map (fromIntegral . value)) (munch1 isValid)

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readIntP 8 isOctDigit hexDigitValue
readDecP = readIntP 10 isDigit hexDigitValue
readHexP = readIntP 16 isHexDigit hexDigitValue
