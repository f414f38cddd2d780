-- The builder of byte strings.
module Chf.ByteBuilder (Builder (..), packed, single, flush) where

import Chf.Base
import Chf.Slice
import Data.String (IsString (..))

newtype Builder = Builder Pieces

packed :: Layout -> [a] -> Builder
packed layout items = Builder $ \rest -> case drop 32 items of
  [] -> piece (packSlice layout items) rest
  _ -> packSlices layout items ++ rest

single :: Layout -> a -> Builder
single layout x = Builder $ \rest -> let !slice = x `seq` primPack (fromEnum layout) 1 [x] in slice : rest

flush :: Builder
flush = Builder flushing

instance Semigroup Builder where
  one <> other = Builder (\rest -> piecesOf one (piecesOf other rest))

instance Monoid Builder where
  mempty = Builder id

instance IsString Builder where
  fromString = packed Utf8

piecesOf :: Builder -> Pieces
piecesOf (Builder pieces) = pieces
