{-# LANGUAGE CPP #-}
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Chf.Base
import Data.Text (Text)
import qualified Data.Text as Text

#include "library/TextRead.h"
