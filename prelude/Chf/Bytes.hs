{-# LANGUAGE CPP #-}
-- Strict byte strings.
module Chf.Bytes (ByteString (..)) where

import Chf.Base
import Chf.NormalForm
import Chf.Slice
import Data.String (IsString (..))

#define PACKED ByteString
#define LAYOUT AsWord8
#include "library/StrictType.h"
