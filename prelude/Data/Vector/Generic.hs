{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Vector.Generic
  ( Vector, Mutable
#include "library/VectorExports.h"
  ) where

#include "library/VectorImports.h"
import Chf.Vectors (Vector)
import Control.Monad.Primitive ()

#define Stored Vector v
#define VECTOR v
#define MUTABLE Mutable v
#include "library/Vector.h"
