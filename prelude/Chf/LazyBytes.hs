{-# LANGUAGE CPP, TypeFamilies #-}
-- Lazy byte strings.
module Chf.LazyBytes (ByteString (..), chunk, foldrChunks, foldlChunks, slices, fromSlices) where

import Chf.Base
import qualified Chf.IsList as Exts
import Chf.NormalForm
import Chf.Slice
import qualified Chf.Bytes as Strict
import Data.String (IsString (..))
import Data.Word (Word8)

#define PACKED ByteString
#define ITEM Word8
#define LAYOUT AsWord8
#include "library/LazyType.h"
