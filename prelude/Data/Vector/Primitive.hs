{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Vector.Primitive
  ( Vector, MVector, Prim
#include "library/VectorExports.h"
  ) where

#include "library/VectorImports.h"
import Data.Vector.Primitive.Mutable (MVector)

type Stored a = Prim a

#define PACKING packing
#define SETTLE seq
#include "library/VectorType.h"

instance NFData (Vector a) where
  rnf = rwhnf
