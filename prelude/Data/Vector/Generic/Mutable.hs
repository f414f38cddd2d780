{-# LANGUAGE CPP, TypeFamilies #-}
module Data.Vector.Generic.Mutable
  ( MVector
#include "library/MutableVectorExports.h"
  ) where

#include "library/MutableVectorImports.h"
import Chf.Vectors (MVector)

#define Stored MVector v
#define MUTABLE v
#include "library/MutableVector.h"
