{-# LANGUAGE CPP, TypeFamilies #-}
module Data.Vector.Mutable
  ( MVector, IOVector, STVector
#include "library/MutableVectorExports.h"
  ) where

#include "library/MutableVectorImports.h"

type Stored a = ()

#define PACKING boxed
#define SETTLE (\_ result -> result)
#define BLANK errorWithoutStackTrace "Data.Vector.Mutable: uninitialised element"
#include "library/MutableVectorType.h"
