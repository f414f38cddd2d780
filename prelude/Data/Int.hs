{-# LANGUAGE CPP #-}
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Chf.Base
import Data.Bits

#define SIGNED True

#define TYPE Int8
#define NAME "Int8"
#define BITS 8
#include "chf-sized.h"

#define TYPE Int16
#define NAME "Int16"
#define BITS 16
#include "chf-sized.h"

#define TYPE Int32
#define NAME "Int32"
#define BITS 32
#include "chf-sized.h"

#define TYPE Int64
#define NAME "Int64"
#define BITS 64
#include "chf-sized.h"
