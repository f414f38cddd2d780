-- IntMap and IntSet are balanced trees too, under types of their own.
module Chf.IntKeyed (Key, IntMap (..), IntSet (..), both, onTree, inhabited) where

import Chf.Base
import Chf.Map (Map, Set)
import Chf.NormalForm

type Key = Int

newtype IntMap a = IntMap (Map Key a) deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid, Functor)

instance Foldable IntMap where
  foldMap f (IntMap tree) = foldMap f tree
  foldr f z (IntMap tree) = foldr f z tree
  foldl f z (IntMap tree) = foldl f z tree
  foldr' f z (IntMap tree) = foldr' f z tree
  foldl' f z (IntMap tree) = foldl' f z tree
  elem !x (IntMap tree) = elem x tree
  null (IntMap tree) = null tree
  length (IntMap tree) = length tree
  maximum = foldl1' max . toList . inhabited "Data.Foldable.maximum (for Data.IntMap): empty map"
  minimum = foldl1' min . toList . inhabited "Data.Foldable.minimum (for Data.IntMap): empty map"

instance Traversable IntMap where
  traverse f (IntMap tree) = fmap IntMap (traverse f tree)

instance NFData a => NFData (IntMap a) where
  rnf = rnfElements

newtype IntSet = IntSet (Set Key) deriving newtype (Eq, Ord, Show, Read, Semigroup, Monoid)

instance NFData IntSet where
  rnf = rwhnf

both :: (Map Key a, Map Key b) -> (IntMap a, IntMap b)
both (first, second) = (IntMap first, IntMap second)

onTree :: (IntMap a -> IntMap b) -> Map Key a -> Map Key b
onTree f tree = case f (IntMap tree) of IntMap result -> result

inhabited :: HasCallStack => String -> IntMap a -> Map Key a
inhabited message (IntMap tree) = if null tree then errorWithoutStackTrace message else tree
