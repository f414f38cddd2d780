{-# LANGUAGE CPP #-}
module Data.Text.Lazy.Encoding
  ( decodeASCII, decodeLatin1, decodeUtf8, decodeUtf8', decodeUtf8With, encodeUtf8, encodeUtf8Builder
  , decodeUtf16LE, decodeUtf16LEWith, encodeUtf16LE, decodeUtf16BE, decodeUtf16BEWith, encodeUtf16BE, decodeUtf32LE
  , decodeUtf32LEWith, encodeUtf32LE, decodeUtf32BE, decodeUtf32BEWith, encodeUtf32BE
  ) where

import Chf.Base
import Chf.ByteBuilder (Builder)
import Chf.Decoding
import Chf.LazyBytes (ByteString)
import qualified Chf.LazyBytes as Bytes
import Chf.LazyText (Text)
import qualified Chf.LazyText as Text
import Chf.Slice
import Data.ByteString.Builder (lazyByteString)
import Data.Text.Encoding.Error
import qualified Data.Text.Lazy as Text

encodeUtf8 :: Text -> ByteString
encodeUtf8 = Bytes.fromSlices . Text.slices

encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = lazyByteString . encodeUtf8

decodeASCII, decodeLatin1, decodeUtf8 :: ByteString -> Text
decodeASCII = decodeUtf8
decodeLatin1 = Text.pack . foldr (unpackSlice AsWord8) [] . Bytes.slices
decodeUtf8 = decodeUtf8With strictDecode

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes
  | valid == sliceLength whole = Right (Text.fromSlices [whole])
  | otherwise = Left (DecodeError invalidUtf8 (Just (elementAt AsWord8 whole valid)))
  where
    whole = concatSlices (Bytes.slices bytes)
    valid = primUtf8Valid whole

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError = Text.fromSlices . go emptySlice . Bytes.slices
  where
    go left [] = fst (decodeSlice onError True left)
    go left (slice : rest) =
      let (parts, over) = decodeSlice onError False (appendSlices left slice) in parts ++ go over rest

encodeWide :: Wide -> Text -> ByteString
encodeWide wide = Bytes.fromSlices . packSlices AsWord8 . toWide wide . Text.unpack

decodeWide :: Wide -> OnDecodeError -> ByteString -> Text
decodeWide wide onError = Text.pack . fromWide wide onError . foldr (unpackSlice AsWord8) [] . Bytes.slices

#include "library/WideEncodings.h"
