-- Between bytes and characters, for strict and lazy text alike.
module Chf.Decoding (invalidUtf8, decodeSlice, Wide (..), toWide, fromWide) where

import Chf.Base
import Chf.Slice
import Data.Text.Encoding.Error

invalidUtf8 :: String
invalidUtf8 = "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream"

-- The valid parts, with what the handler makes of each other byte. Unless this is the last slice, a
-- character that it only begins is left over.
decodeSlice :: OnDecodeError -> Bool -> Slice -> ([Slice], Slice)
decodeSlice onError isLast slice
  | sliceLength rest == 0 || not isLast && isUnfinished rest = ([takeSlice valid slice], rest)
  | otherwise = (takeSlice valid slice : packSlices Utf8 substitute ++ later, left)
  where
    valid = primUtf8Valid slice
    rest = dropSlice valid slice
    substitute = toList (onError invalidUtf8 (Just (elementAt AsWord8 rest 0)))
    (later, left) = decodeSlice onError isLast (dropSlice 1 rest)

-- Some continuation bytes would make a character of it.
isUnfinished :: Slice -> Bool
isUnfinished start = sliceLength start < 4 && any completes [0x80, 0xbf]
  where completes byte = primUtf8Valid (appendSlices start (packSlice AsWord8 [byte, 0x80, 0x80 :: Int])) > 0

data Wide = Utf16LE | Utf16BE | Utf32LE | Utf32BE deriving (Eq, Show)

-- The weight of each byte of a unit, in order.
weights :: Wide -> [Int]
weights wide = case wide of
  Utf16LE -> [1, 0x100]
  Utf16BE -> [0x100, 1]
  Utf32LE -> [1, 0x100, 0x10000, 0x1000000]
  Utf32BE -> [0x1000000, 0x10000, 0x100, 1]

hasSurrogates :: Wide -> Bool
hasSurrogates wide = wide == Utf16LE || wide == Utf16BE

toWide :: Wide -> String -> [Int]
toWide wide text = [unit `quot` weight `rem` 256 | c <- text, unit <- units (ord c), weight <- weights wide]
  where
    units code
      | hasSurrogates wide && code > 0xffff = [0xd7c0 + code `quot` 0x400, 0xdc00 + code `rem` 0x400]
      | otherwise = [code]

fromWide :: Wide -> OnDecodeError -> [Int] -> String
fromWide wide onError = go
  where
    go [] = []
    go bytes = case unit bytes of
      Just (code, rest)
        | code < 0xd800 || 0xe000 <= code && code <= 0x10ffff -> chr code : go rest
        | hasSurrogates wide, code < 0xdc00, Just (low, after) <- unit rest, 0xdc00 <= low, low < 0xe000 ->
            chr ((code - 0xd7c0) * 0x400 + low - 0xdc00) : go after
      _ -> toList (onError complaint Nothing) ++ go (drop 1 bytes)
    unit bytes = case splitAt (length (weights wide)) bytes of
      (own, rest) | length own == length (weights wide) -> Just (sum (zipWith (*) own (weights wide)), rest)
      _ -> Nothing
    complaint =
      "Data.Text.Internal.Encoding.Fusion.stream" ++ show wide ++ ": Invalid UTF-" ++ drop 3 (show wide) ++ " stream"
