{-# LANGUAGE CPP #-}
-- Short byte strings, which here are no different from the others.
module Chf.ShortBytes (ShortByteString (..)) where

import Chf.Base
import Chf.NormalForm
import Chf.Slice
import Data.String (IsString (..))

#define PACKED ShortByteString
#define LAYOUT AsWord8
#include "library/StrictType.h"
