{-# LANGUAGE CPP, TypeFamilies #-}
module Data.Vector.Unboxed.Mutable
  ( MVector, IOVector, STVector, Unbox
#include "library/MutableVectorExports.h"
  ) where

#include "library/MutableVectorImports.h"

type Stored a = Unbox a

#define PACKING unboxed
#define SETTLE settled
#define BLANK zeroed
#include "library/MutableVectorType.h"
