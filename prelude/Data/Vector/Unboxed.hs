{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Vector.Unboxed
  ( Vector, MVector, Unbox
#include "library/VectorExports.h"
  ) where

#include "library/VectorImports.h"
import Data.Vector.Unboxed.Mutable (MVector)

type Stored a = Unbox a

#define PACKING unboxed
#define SETTLE settled
#include "library/VectorType.h"

instance NFData (Vector a) where
  rnf = rwhnf
