{-# LANGUAGE CPP, TypeFamilies #-}
-- Short byte strings, which here are no different from the others.
module Chf.ShortBytes (ShortByteString (..)) where

import Chf.Base
import qualified Chf.IsList as Exts
import Chf.NormalForm
import Chf.Slice
import Data.String (IsString (..))
import Data.Word (Word8)

#define PACKED ShortByteString
#define ITEM Word8
#define LAYOUT AsWord8
#include "library/StrictType.h"
