{-# LANGUAGE CPP #-}
-- The same maps, with each value evaluated as it is stored. A name defined here hides the lazy one.
module Data.IntMap.Strict
  ( module Data.IntMap.Lazy, singleton, fromSet, fromList, fromAscList, fromDistinctAscList, fromDescList
  , fromDistinctDescList, fromListWith, fromAscListWith, fromDescListWith, fromListWithKey, fromAscListWithKey
  , fromDescListWithKey, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update
  , updateWithKey, updateAt, alter, alterF, unionWith, unionWithKey, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum
  , mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , updateMin, updateMax, updateMinWithKey, updateMaxWithKey, updateLookupWithKey, unionsWith, mergeWithKey
  ) where

import Chf.Base hiding (drop, filter, fold, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.IntKeyed
import Data.IntMap.Lazy
import qualified Data.Map.Strict as Map

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f = accumulating Map.mapAccumWithKey f
mapAccumRWithKey f = accumulating Map.mapAccumRWithKey f

-- Unlike Map's, they evaluate each accumulator too.
accumulating :: ((s -> Key -> a -> (s, b)) -> s -> Map.Map Key a -> (s, Map.Map Key b))
  -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
accumulating walk f start (IntMap inner) = settled (fmap IntMap (walk (\state key -> settled . f state key) start inner))

settled :: (s, a) -> (s, a)
settled result = fst result `seq` result

mergeWithKey :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond (IntMap first) (IntMap second) =
  IntMap (Map.mergeWithKey (\key x y -> f key x y >>= (Just $!)) (onTree onlyFirst) (onTree onlySecond) first second)

#include "library/IntMap.h"
