{-# LANGUAGE CPP #-}
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, IsChar (..), PrintfArg (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt, ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Chf.Base
import Chf.Formats
import Data.Int
import Data.Word
import Numeric.Natural
import System.IO

type Argument = (ModifierParser, FieldFormatter)

printf :: PrintfType r => String -> r
printf template = collect template []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle template = hCollect handle template []

-- Both classes gather the arguments in reverse.
class PrintfType r where
  collect :: String -> [Argument] -> r

class HPrintfType r where
  hCollect :: Handle -> String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect template arguments = map fromChar (format template (reverse arguments))

instance a ~ () => PrintfType (IO a) where
  collect template arguments = putStr (format template (reverse arguments))

instance a ~ () => HPrintfType (IO a) where
  hCollect handle template arguments = hPutStr handle (format template (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect template arguments x = collect template (argument x : arguments)

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  hCollect handle template arguments x = hCollect handle template (argument x : arguments)

type ModifierParser = String -> FormatParse

data FormatParse = FormatParse { fpModifiers :: String, fpChar :: Char, fpRest :: String }

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = afterModifier []

argument :: PrintfArg a => a -> Argument
argument x = (parseFormat x, formatArg x)

afterModifier :: [String] -> ModifierParser
afterModifier modifiers text = case [known | known <- modifiers ++ [""], take (length known) text == known] of
  modifier : _ | letter : rest <- drop (length modifier) text -> FormatParse modifier letter rest
  _ -> errorShortFormat

afterLength :: a -> ModifierParser
afterLength _ = afterModifier ["hh", "h", "ll", "l", "L"]

instance IsChar c => PrintfArg [c] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat = afterLength

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat = afterLength

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat = afterLength

#define EACH(T) instance PrintfArg T where {formatArg = formatInt; parseFormat = afterLength}
#include "chf-widths.h"

format :: String -> [Argument] -> String
format [] [] = []
format [] _ = errorShortFormat
format ('%' : '%' : template) arguments = '%' : format template arguments
format ('%' : _) [] = errorMissingArgument
format ('%' : template) arguments = case remaining of
  [] -> errorMissingArgument
  (parse, formatter) : others -> case parse afterPrecision of
    FormatParse modifiers letter rest ->
      formatter (FieldFormat (fmap abs width) precision adjustment sign (has '#') modifiers letter) (format rest others)
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") template
    (width, afterWidth, unused) = number afterFlags arguments
    (precision, afterPrecision, remaining) = case afterWidth of
      '.' : digits -> case number digits unused of (places, rest, others) -> (Just (sum places), rest, others)
      _ -> (Nothing, afterWidth, unused)
    has flag = flag `elem` flags
    adjustment = lookup True [(has '-' || any (< 0) width, LeftAdjust), (has '0', ZeroPad)]
    sign = lookup True [(has '+', SignPlus), (has ' ', SignSpace)]
format (c : template) arguments = c : format template arguments

-- A width or precision: digits, or a star that takes an argument.
number :: String -> [Argument] -> (Maybe Int, String, [Argument])
number ('*' : rest) ((_, formatter) : others) = (Just (read (formatter decimal "")), rest, others)
  where decimal = FieldFormat Nothing Nothing Nothing Nothing False "" 'd'
number ('*' : _) [] = errorMissingArgument
number text arguments = case readDigits 10 isDigit text of
  [(n, rest)] -> (Just (fromInteger n), rest, arguments)
  _ -> (Nothing, text, arguments)
