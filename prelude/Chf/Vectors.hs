{-# LANGUAGE TypeFamilies #-}
-- The classes of vectors. Each kind of vector is a slice, or if it is mutable a store, under a name of its own.
module Chf.Vectors (Vector (..), MVector (..), Mutable, convert) where

import Chf.Base
import Chf.Packing
import Chf.Slice
import Chf.Store
import Data.Kind (Type)

type family Mutable (v :: Type -> Type) :: Type -> Type -> Type

class MVector v a where
  storeOf :: v s a -> Store
  onStore :: Store -> v s a
  -- From here on the vector is not looked at.
  packingOfStore :: v s a -> Packing a
  -- Evaluates as much of an element as storing it does.
  settleForStore :: v s a -> a -> b -> b
  -- What a new vector holds.
  blankFor :: v s a -> a

class MVector (Mutable v) a => Vector v a where
  sliceOf :: v a -> Slice
  onSlice :: Slice -> v a
  packingOf :: v a -> Packing a
  settleFor :: v a -> a -> b -> b

convert :: (Vector v a, Vector w a) => v a -> w a
convert vector = result
  where
    (Packing from _, Packing to _) = (packingOf vector, packingOf result)
    result = onSlice (packSlice to (foldr keep [] (unpackSlice from (sliceOf vector) [])))
    keep x rest = settleFor result x (x : rest)
