{-# LANGUAGE CPP #-}
-- Strict text, in UTF-8.
module Chf.Text (Text (..)) where

import Chf.Base
import Chf.NormalForm
import Chf.Slice
import Data.String (IsString (..))
import Text.Printf (PrintfArg (..), formatString)

#define PACKED Text
#define LAYOUT Utf8
#include "library/StrictType.h"

instance PrintfArg Text where
  formatArg (Text slice) = formatString (unpackSlice Utf8 slice "")
