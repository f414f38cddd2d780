{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Primitive.SmallArray
  ( SmallArray, SmallMutableArray, newSmallArray, readSmallArray, writeSmallArray, indexSmallArray
  , freezeSmallArray, unsafeFreezeSmallArray, thawSmallArray, unsafeThawSmallArray, copySmallArray, cloneSmallArray
  , sizeofSmallArray, emptySmallArray, runSmallArray, indexSmallArrayM, copySmallMutableArray
  , cloneSmallMutableArray, sizeofSmallMutableArray, smallArrayFromList, smallArrayFromListN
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

#define ARRAY SmallArray
#define MUTABLE SmallMutableArray
#define NAMED(prefix) prefix/**/SmallArray
#define NAMED_MUTABLE(prefix) prefix/**/SmallMutableArray
#include "library/BoxedArray.h"

indexSmallArrayM :: Monad m => SmallArray a -> Int -> m a
indexSmallArrayM (SmallArray vector) = Vector.indexM vector

smallArrayFromList :: [a] -> SmallArray a
smallArrayFromList = SmallArray . Vector.fromList

smallArrayFromListN :: Int -> [a] -> SmallArray a
smallArrayFromListN _ = smallArrayFromList
