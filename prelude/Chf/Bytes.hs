{-# LANGUAGE CPP, TypeFamilies #-}
-- Strict byte strings.
module Chf.Bytes (ByteString (..)) where

import Chf.Base
import qualified Chf.IsList as Exts
import Chf.NormalForm
import Chf.Slice
import Data.String (IsString (..))
import Data.Word (Word8)

#define PACKED ByteString
#define ITEM Word8
#define LAYOUT AsWord8
#include "library/StrictType.h"
