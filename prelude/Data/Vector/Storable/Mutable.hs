{-# LANGUAGE CPP, TypeFamilies #-}
module Data.Vector.Storable.Mutable
  ( MVector, IOVector, STVector, Storable
#include "library/MutableVectorExports.h"
  ) where

#include "library/MutableVectorImports.h"
import Chf.Storable (Storable (zeroBytes))

type Stored a = Storable a

#define PACKING boxed
#define SETTLE seq
#define BLANK zeroBytes
#include "library/MutableVectorType.h"
