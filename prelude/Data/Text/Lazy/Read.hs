{-# LANGUAGE CPP #-}
module Data.Text.Lazy.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Chf.Base
import Data.Text.Lazy (Text)
import qualified Data.Text.Lazy as Text

#include "library/TextRead.h"
