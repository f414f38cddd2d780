{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Primitive.Array
  ( Array, MutableArray, newArray, readArray, writeArray, indexArray, freezeArray, unsafeFreezeArray, thawArray
  , unsafeThawArray, copyArray, cloneArray, sizeofArray, emptyArray, runArray, indexArrayM, copyMutableArray
  , cloneMutableArray, sizeofMutableArray, arrayFromList, arrayFromListN, sameMutableArray
  ) where

import Chf.Base
import Chf.NormalForm
import Chf.Primitive
import Chf.ST (ST, runST)
import Chf.Store (sameStore)
import Chf.Vectors (storeOf)
import Data.Vector (Vector)
import qualified Data.Vector as Vector
import Data.Vector.Mutable (MVector)
import qualified Data.Vector.Mutable as Mutable

#define ARRAY Array
#define MUTABLE MutableArray
#define NAMED(prefix) prefix/**/Array
#define NAMED_MUTABLE(prefix) prefix/**/MutableArray
#include "library/BoxedArray.h"

indexArrayM :: Monad m => Array a -> Int -> m a
indexArrayM (Array vector) = Vector.indexM vector

arrayFromList :: [a] -> Array a
arrayFromList = Array . Vector.fromList

arrayFromListN :: Int -> [a] -> Array a
arrayFromListN _ = arrayFromList

sameMutableArray :: MutableArray s a -> MutableArray s a -> Bool
sameMutableArray = (==)
