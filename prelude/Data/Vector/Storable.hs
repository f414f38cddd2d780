{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Vector.Storable
  ( Vector, MVector, Storable
#include "library/VectorExports.h"
  ) where

#include "library/VectorImports.h"
import Chf.Storable (Storable)
import Data.Vector.Storable.Mutable (MVector)

type Stored a = Storable a

#define PACKING boxed
#define SETTLE seq
#include "library/VectorType.h"

instance NFData (Vector a) where
  rnf = rwhnf
