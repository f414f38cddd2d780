module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, byteString, lazyByteString, shortByteString, char7, string7, char8
  , string8, charUtf8, stringUtf8, int8, word8, int16BE, int16LE, int32BE, int32LE, int64BE, int64LE, word16BE
  , word16LE, word32BE, word32LE, word64BE, word64LE, floatBE, floatLE, doubleBE, doubleLE, int8Dec, int16Dec
  , int32Dec, int64Dec, word8Dec, word16Dec, word32Dec, word64Dec, intDec, wordDec, integerDec, floatDec, doubleDec
  , word8Hex, word16Hex, word32Hex, word64Hex, wordHex, int8HexFixed, int16HexFixed, int32HexFixed, int64HexFixed
  , word8HexFixed, word16HexFixed, word32HexFixed, word64HexFixed, floatHexFixed, doubleHexFixed, byteStringHex
  , lazyByteStringHex
  ) where

import Chf.Base
import Chf.ByteBuilder
import Chf.Bytes
import qualified Chf.LazyBytes as Lazy
import Chf.ShortBytes
import Chf.Slice
import qualified Data.ByteString.Lazy as Lazy
import Data.Int
import Data.Word
import Numeric (showHex)

toLazyByteString :: Builder -> Lazy.ByteString
toLazyByteString (Builder pieces) = Lazy.fromSlices (gather pieces)

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle = Lazy.hPut handle . toLazyByteString

byteString :: ByteString -> Builder
byteString (ByteString slice) = Builder (piece slice)

lazyByteString :: Lazy.ByteString -> Builder
lazyByteString bytes = Builder (Lazy.slices bytes ++)

shortByteString :: ShortByteString -> Builder
shortByteString (ShortByteString slice) = Builder (piece slice)

char7, char8, charUtf8 :: Char -> Builder
char7 c = char8 (primIntToChar (primIntAnd (ord c) 127))
char8 = single AsWord8
charUtf8 c = stringUtf8 [c]

string7, string8, stringUtf8 :: String -> Builder
string7 = packed AsWord8 . map ((`mod` 128) . ord)
string8 = packed AsWord8
stringUtf8 = packed Utf8

littleEndian :: Layout -> a -> [Word8]
littleEndian layout x = unpackSlice AsWord8 (packSlice layout [x]) []

bigEndian, fixedHex :: Layout -> a -> Builder
bigEndian layout = packed AsWord8 . reverse . littleEndian layout
fixedHex layout = hexBytes . reverse . littleEndian layout

hexBytes :: [Word8] -> Builder
hexBytes = string8 . concatMap (\byte -> showHex (byte `quot` 16) (showHex (byte `rem` 16) ""))

byteStringHex :: ByteString -> Builder
byteStringHex = lazyByteStringHex . Lazy.fromStrict

lazyByteStringHex :: Lazy.ByteString -> Builder
lazyByteStringHex = hexBytes . Lazy.unpack

int8, int8Dec, int8HexFixed :: Int8 -> Builder
int8 = packed AsInt8 . pure
int8Dec = string8 . show
int8HexFixed = fixedHex AsInt8

int16LE, int16BE, int16Dec, int16HexFixed :: Int16 -> Builder
int16LE = packed AsInt16 . pure
int16BE = bigEndian AsInt16
int16Dec = string8 . show
int16HexFixed = fixedHex AsInt16

int32LE, int32BE, int32Dec, int32HexFixed :: Int32 -> Builder
int32LE = packed AsInt32 . pure
int32BE = bigEndian AsInt32
int32Dec = string8 . show
int32HexFixed = fixedHex AsInt32

int64LE, int64BE, int64Dec, int64HexFixed :: Int64 -> Builder
int64LE = packed AsInt64 . pure
int64BE = bigEndian AsInt64
int64Dec = string8 . show
int64HexFixed = fixedHex AsInt64

word8, word8Dec, word8HexFixed, word8Hex :: Word8 -> Builder
word8 = single AsWord8
word8Dec = string8 . show
word8HexFixed = fixedHex AsWord8
word8Hex = shownInHex

word16LE, word16BE, word16Dec, word16HexFixed, word16Hex :: Word16 -> Builder
word16LE = packed AsWord16 . pure
word16BE = bigEndian AsWord16
word16Dec = string8 . show
word16HexFixed = fixedHex AsWord16
word16Hex = shownInHex

word32LE, word32BE, word32Dec, word32HexFixed, word32Hex :: Word32 -> Builder
word32LE = packed AsWord32 . pure
word32BE = bigEndian AsWord32
word32Dec = string8 . show
word32HexFixed = fixedHex AsWord32
word32Hex = shownInHex

word64LE, word64BE, word64Dec, word64HexFixed, word64Hex :: Word64 -> Builder
word64LE = packed AsInt64 . pure
word64BE = bigEndian AsInt64
word64Dec = string8 . show
word64HexFixed = fixedHex AsInt64
word64Hex = shownInHex

floatLE, floatBE, floatDec, floatHexFixed :: Float -> Builder
floatLE = packed AsFloat . pure
floatBE = bigEndian AsFloat
floatDec = string8 . show
floatHexFixed = fixedHex AsFloat

doubleLE, doubleBE, doubleDec, doubleHexFixed :: Double -> Builder
doubleLE = packed AsDouble . pure
doubleBE = bigEndian AsDouble
doubleDec = string8 . show
doubleHexFixed = fixedHex AsDouble

intDec :: Int -> Builder
intDec = string8 . show

integerDec :: Integer -> Builder
integerDec = string8 . show

wordDec, wordHex :: Word -> Builder
wordDec = string8 . show
wordHex = shownInHex

shownInHex :: (Integral a, Show a) => a -> Builder
shownInHex n = string8 (showHex n "")
