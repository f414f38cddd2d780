{-# LANGUAGE CPP #-}
module Data.Text.Encoding
  ( decodeASCII, decodeLatin1, decodeUtf8, decodeUtf8', decodeUtf8With, streamDecodeUtf8, streamDecodeUtf8With
  , Decoding (..), encodeUtf8, encodeUtf8Builder, decodeUtf16LE, decodeUtf16LEWith, encodeUtf16LE, decodeUtf16BE
  , decodeUtf16BEWith, encodeUtf16BE, decodeUtf32LE, decodeUtf32LEWith, encodeUtf32LE, decodeUtf32BE
  , decodeUtf32BEWith, encodeUtf32BE
  ) where

import Chf.Base
import Chf.ByteBuilder (Builder)
import Chf.Bytes
import Chf.Decoding
import Chf.Slice
import Chf.Text
import Data.ByteString.Builder (byteString)
import Data.Text.Encoding.Error

encodeUtf8 :: Text -> ByteString
encodeUtf8 (Text slice) = ByteString slice

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = byteString . encodeUtf8

decodeASCII, decodeLatin1, decodeUtf8 :: ByteString -> Text
decodeASCII = decodeUtf8
decodeLatin1 (ByteString slice) = Text (packSlice Utf8 (unpackSlice AsWord8 slice ""))
decodeUtf8 = decodeUtf8With strictDecode

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' (ByteString slice)
  | valid == sliceLength slice = Right (Text slice)
  | otherwise = Left (DecodeError invalidUtf8 (Just (elementAt AsWord8 slice valid)))
  where valid = primUtf8Valid slice

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError (ByteString slice) = Text (concatSlices (fst (decodeSlice onError True slice)))

data Decoding = Some Text ByteString (ByteString -> Decoding)

instance Show Decoding where
  showsPrec precedence (Some text left _) =
    showParen (precedence > 10) (showString "Some " . shows text . showChar ' ' . shows left . showString " _")

streamDecodeUtf8 :: ByteString -> Decoding
streamDecodeUtf8 = streamDecodeUtf8With strictDecode

streamDecodeUtf8With :: OnDecodeError -> ByteString -> Decoding
streamDecodeUtf8With onError (ByteString slice) = case decodeSlice onError False slice of
  (parts, left) ->
    Some (Text (concatSlices parts)) (ByteString left) (streamDecodeUtf8With onError . (ByteString left <>))

encodeWide :: Wide -> Text -> ByteString
encodeWide wide (Text slice) = ByteString (packSlice AsWord8 (toWide wide (unpackSlice Utf8 slice [])))

decodeWide :: Wide -> OnDecodeError -> ByteString -> Text
decodeWide wide onError (ByteString slice) =
  Text (packSlice Utf8 (fromWide wide onError (unpackSlice AsWord8 slice [])))

#include "library/WideEncodings.h"
