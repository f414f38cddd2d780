-- Only what needs no pointer.
module Data.ByteString.Internal (ByteString, w2c, c2w, isSpaceWord8, isSpaceChar8) where

import Chf.Base
import Chf.Bytes
import Data.Word (Word8)

w2c :: Word8 -> Char
w2c = chr . fromIntegral

c2w :: Char -> Word8
c2w = fromIntegral . ord

isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 = isSpace . w2c

isSpaceChar8 :: Char -> Bool
isSpaceChar8 c = c <= '\255' && isSpace c
