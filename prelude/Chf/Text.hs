{-# LANGUAGE CPP, TypeFamilies #-}
-- Strict text, in UTF-8.
module Chf.Text (Text (..)) where

import Chf.Base
import qualified Chf.IsList as Exts
import Chf.NormalForm
import Chf.Slice
import Data.String (IsString (..))
import Text.Printf (PrintfArg (..), formatString)

#define PACKED Text
#define ITEM Char
#define LAYOUT Utf8
#include "library/StrictType.h"

instance PrintfArg Text where
  formatArg (Text slice) = formatString (unpackSlice Utf8 slice "")
