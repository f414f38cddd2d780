module Data.Char
  ( Char, GeneralCategory (..), generalCategory, ord, chr, digitToInt, intToDigit, toUpper, toLower, toTitle
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , showLitChar, readLitChar, lexLitChar
  ) where

import Chf.Base

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primCharCategory c)

digitToInt :: HasCallStack => Char -> Int
digitToInt c
  | isHexDigit c = hexDigitValue c
  | otherwise = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: HasCallStack => Int -> Char
intToDigit n
  | 0 <= n && n < 16 = primIntToChar (n + if n < 10 then 48 else 87)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)

toUpper :: Char -> Char
toUpper c
  | ord c >= 128 = primCharToUpper c
  | otherwise = if isCodeBetween 97 122 c then primIntToChar (ord c - 32) else c

toLower :: Char -> Char
toLower c
  | ord c >= 128 = primCharToLower c
  | otherwise = if isCodeBetween 65 90 c then primIntToChar (ord c + 32) else c

-- Four Latin digraphs have a title case of their own, and Georgian has none.
toTitle :: Char -> Char
toTitle c = case [middle | middle <- [0x1c5, 0x1c8, 0x1cb, 0x1f2], abs (ord c - middle) <= 1] of
  middle : _ -> primIntToChar middle
  [] -> if isCodeBetween 0x10d0 0x10ff c then c else toUpper c

isControl :: Char -> Bool
isControl c = primCharCategory c == 25

isLower :: Char -> Bool
isLower c = if ord c < 128 then isCodeBetween 97 122 c else primCharCategory c == 1

isUpper :: Char -> Bool
isUpper c
  | ord c < 128 = isCodeBetween 65 90 c
  | otherwise = let category = primCharCategory c in category == 0 || category == 2

isLetter :: Char -> Bool
isLetter = isAlpha

isPrint :: Char -> Bool
isPrint = isCategoryBetween 0 22

isMark :: Char -> Bool
isMark = isCategoryBetween 5 7

isNumber :: Char -> Bool
isNumber = isCategoryBetween 8 10

isPunctuation :: Char -> Bool
isPunctuation = isCategoryBetween 11 17

isSymbol :: Char -> Bool
isSymbol = isCategoryBetween 18 21

isSeparator :: Char -> Bool
isSeparator = isCategoryBetween 22 24

isAscii :: Char -> Bool
isAscii c = ord c < 128

isLatin1 :: Char -> Bool
isLatin1 c = ord c < 256

isAsciiUpper :: Char -> Bool
isAsciiUpper = isCodeBetween 65 90

isAsciiLower :: Char -> Bool
isAsciiLower = isCodeBetween 97 122

readLitChar :: ReadS Char
readLitChar text = [(c, afterSeparators rest) | (c, rest) <- readCharacter text]

afterSeparators :: String -> String
afterSeparators ('\\' : '&' : rest) = afterSeparators rest
afterSeparators text = text

lexLitChar :: ReadS String
lexLitChar text = [(take (length spelling - length unread) spelling, rest)
                  | (_, rest) <- readLitChar text, (_, unread) <- readCharacter spelling]
  where spelling = take 3 text ++ takeWhile isAlphaNum (if take 1 text == "\\" then drop 3 text else [])
