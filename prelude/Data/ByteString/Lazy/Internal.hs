module Data.ByteString.Lazy.Internal
  (ByteString (..), chunk, foldrChunks, foldlChunks, defaultChunkSize, smallChunkSize, chunkOverhead) where

import Chf.Base
import Chf.LazyBytes

defaultChunkSize, smallChunkSize, chunkOverhead :: Int
defaultChunkSize = 32768 - chunkOverhead
smallChunkSize = 4096 - chunkOverhead
chunkOverhead = 16
