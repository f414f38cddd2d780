-- The names of text encodings. The machine does the encoding.
module Chf.Encoding
  ( TextEncoding, encodingNumber, numberedEncoding, mkTextEncoding, localeEncoding
  , utf8, utf8_bom, latin1, char8, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  ) where

import Chf.Base

data TextEncoding = TextEncoding Scheme Recovery

data Scheme
  = Binary | Utf8 | Char8 | Latin1 | Ascii | Utf8Marked
  | Utf16Marked | Utf16Little | Utf16Big | Utf32Marked | Utf32Little | Utf32Big
  deriving (Enum, Bounded)

-- What becomes of a byte or a character that does not fit the scheme.
data Recovery = Fail | Ignore | Replace | RoundTrip deriving (Enum)

instance Show TextEncoding where
  show (TextEncoding scheme _) = case scheme of
    Utf8 -> "UTF-8"
    Ascii -> "ASCII"
    Utf8Marked -> "UTF-8BOM"
    Utf16Marked -> "UTF-16"
    Utf16Little -> "UTF16-LE"
    Utf16Big -> "UTF-16BE"
    Utf32Marked -> "UTF-32"
    Utf32Little -> "UTF-32LE"
    Utf32Big -> "UTF-32BE"
    _ -> "ISO-8859-1"

schemeCount :: Int
schemeCount = 1 + fromEnum (maxBound :: Scheme)

-- Nothing is binary mode.
encodingNumber :: Maybe TextEncoding -> Int
encodingNumber Nothing = fromEnum Binary
encodingNumber (Just (TextEncoding scheme recovery)) = fromEnum recovery * schemeCount + fromEnum scheme

numberedEncoding :: Int -> Maybe TextEncoding
numberedEncoding number = case toEnum (number `rem` schemeCount) of
  Binary -> Nothing
  scheme -> Just (TextEncoding scheme (toEnum (number `quot` schemeCount)))

localeEncoding, utf8, utf8_bom, latin1, char8, utf16, utf16le, utf16be, utf32, utf32le, utf32be :: TextEncoding
localeEncoding = utf8
utf8 = TextEncoding Utf8 Fail
utf8_bom = TextEncoding Utf8Marked Fail
latin1 = TextEncoding Latin1 Fail
char8 = TextEncoding Char8 Fail
utf16 = TextEncoding Utf16Marked Fail
utf16le = TextEncoding Utf16Little Fail
utf16be = TextEncoding Utf16Big Fail
utf32 = TextEncoding Utf32Marked Fail
utf32le = TextEncoding Utf32Little Fail
utf32be = TextEncoding Utf32Big Fail

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case (lookup (map primCharToUpper (filter (/= '-') base)) schemes, lookup suffix recoveries) of
  (Just scheme, Just recovery) -> return (TextEncoding scheme recovery)
  _ -> ioError (IOError (IOErrorType "does not exist") "mkTextEncoding" ("unknown encoding:" ++ name) Nothing Nothing)
  where
    (base, suffix) = break (== '/') name
    recoveries = [("", Fail), ("//IGNORE", Ignore), ("//TRANSLIT", Replace), ("//ROUNDTRIP", RoundTrip)]
    schemes =
      [ ("UTF8", Utf8), ("UTF16", Utf16Marked), ("UTF16LE", Utf16Little), ("UTF16BE", Utf16Big)
      , ("UTF32", Utf32Marked), ("UTF32LE", Utf32Little), ("UTF32BE", Utf32Big)
      , ("ISO88591", Latin1), ("LATIN1", Latin1), ("ASCII", Ascii), ("USASCII", Ascii)
      ]
