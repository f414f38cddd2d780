module Data.Text.Encoding.Error
  ( UnicodeException (..), OnError, OnDecodeError, OnEncodeError, lenientDecode, strictDecode, strictEncode
  , ignore, replace
  ) where

import Chf.Base
import Chf.NormalForm
import Data.Word (Word8)
import Numeric (showHex)

data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char) deriving (Eq)

instance Show UnicodeException where
  show (DecodeError reason byte) =
    "Cannot decode " ++ maybe "input" (\it -> "byte " ++ escaped it) byte ++ ": " ++ reason
  show (EncodeError reason c) =
    "Cannot encode " ++ maybe "input" (\it -> "character " ++ escaped (ord it)) c ++ ": " ++ reason

escaped :: (Integral a, Show a) => a -> String
escaped code = "'\\x" ++ showHex code "'"

instance Exception UnicodeException

instance NFData UnicodeException where
  rnf (DecodeError reason byte) = whenEvaluated reason (foldr seq () byte)
  rnf (EncodeError reason c) = whenEvaluated reason (foldr seq () c)

type OnError a b = String -> Maybe a -> Maybe b

type OnDecodeError = OnError Word8 Char

type OnEncodeError = OnError Char Word8

lenientDecode, strictDecode :: OnDecodeError
lenientDecode = replace '\xfffd'
strictDecode reason byte = throw (DecodeError reason byte)

strictEncode :: OnEncodeError
strictEncode reason c = throw (EncodeError reason c)

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace substitute _ _ = Just substitute
