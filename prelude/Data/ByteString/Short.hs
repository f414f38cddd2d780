module Data.ByteString.Short (ShortByteString, toShort, fromShort, pack, unpack, empty, null, length, index) where

import Chf.Base hiding (length, null)
import Chf.Bytes
import Chf.ShortBytes
import Chf.Slice
import qualified Data.ByteString as Bytes
import Data.Word (Word8)

toShort :: ByteString -> ShortByteString
toShort (ByteString slice) = ShortByteString (copySlice slice)

fromShort :: ShortByteString -> ByteString
fromShort (ShortByteString slice) = ByteString slice

pack :: [Word8] -> ShortByteString
pack = ShortByteString . packSlice AsWord8

unpack :: ShortByteString -> [Word8]
unpack = Bytes.unpack . fromShort

empty :: ShortByteString
empty = mempty

null :: ShortByteString -> Bool
null = Bytes.null . fromShort

length :: ShortByteString -> Int
length = Bytes.length . fromShort

index :: ShortByteString -> Int -> Word8
index bytes position
  | 0 <= position && position < length bytes = Bytes.index (fromShort bytes) position
  | otherwise = errorWithoutStackTrace $
      "Data.ByteString.Short.index: error in array index; " ++ show position
        ++ " not in range [0.." ++ show (length bytes) ++ ")"
