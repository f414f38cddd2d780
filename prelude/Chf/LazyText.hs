{-# LANGUAGE CPP, TypeFamilies #-}
-- Lazy text.
module Chf.LazyText (Text (..), chunk, foldrChunks, foldlChunks, slices, fromSlices) where

import Chf.Base
import qualified Chf.IsList as Exts
import Chf.NormalForm
import Chf.Slice
import qualified Chf.Text as Strict
import Data.String (IsString (..))
import Text.Printf (PrintfArg (..), formatString)

#define PACKED Text
#define ITEM Char
#define LAYOUT Utf8
#include "library/LazyType.h"

instance PrintfArg Text where
  formatArg text = formatString (foldr (unpackSlice Utf8) "" (slices text))
