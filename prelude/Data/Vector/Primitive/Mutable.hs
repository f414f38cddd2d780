{-# LANGUAGE CPP, TypeFamilies #-}
module Data.Vector.Primitive.Mutable
  ( MVector, IOVector, STVector, Prim
#include "library/MutableVectorExports.h"
  ) where

#include "library/MutableVectorImports.h"

type Stored a = Prim a

#define PACKING packing
#define SETTLE seq
#define BLANK zeroOf packing
#include "library/MutableVectorType.h"
