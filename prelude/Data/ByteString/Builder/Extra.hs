module Data.ByteString.Builder.Extra
  ( flush, byteStringCopy, byteStringInsert, lazyByteStringCopy, lazyByteStringInsert, defaultChunkSize, smallChunkSize
  ) where

import Chf.ByteBuilder
import Chf.Bytes
import Data.ByteString.Builder
import qualified Data.ByteString.Lazy.Internal as Lazy
import Data.ByteString.Lazy.Internal (defaultChunkSize, smallChunkSize)

byteStringCopy, byteStringInsert :: ByteString -> Builder
byteStringCopy = byteString
byteStringInsert = byteString

lazyByteStringCopy, lazyByteStringInsert :: Lazy.ByteString -> Builder
lazyByteStringCopy = lazyByteString
lazyByteStringInsert = lazyByteString
