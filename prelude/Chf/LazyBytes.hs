{-# LANGUAGE CPP #-}
-- Lazy byte strings.
module Chf.LazyBytes (ByteString (..), chunk, foldrChunks, foldlChunks, slices, fromSlices) where

import Chf.Base
import Chf.NormalForm
import Chf.Slice
import qualified Chf.Bytes as Strict
import Data.String (IsString (..))

#define PACKED ByteString
#define LAYOUT AsWord8
#include "library/LazyType.h"
