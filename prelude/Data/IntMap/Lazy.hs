{-# LANGUAGE CPP #-}
module Data.IntMap.Lazy
  ( IntMap, Key, empty, delete, lookup, (!?), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE
  , lookupGE, null, size, union, difference, (\\), intersection, disjoint, mapKeys, mapKeysMonotonic, foldr, foldr'
  , foldl, foldl', foldrWithKey, foldrWithKey', foldlWithKey, foldlWithKey', foldMapWithKey, elems, keys, keysSet
  , toList, assocs, toAscList, toDescList, filter, filterWithKey, restrictKeys, withoutKeys, partition
  , partitionWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone, split, splitRoot, isSubmapOf
  , isProperSubmapOf, isSubmapOfBy, isProperSubmapOfBy, lookupMin, lookupMax, deleteMin, deleteMax, minView
  , maxView, minViewWithKey, maxViewWithKey, lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, (!)
  , unions, compose, splitLookup, findMin, findMax, deleteFindMin, deleteFindMax, singleton, fromSet, fromList
  , fromAscList, fromDistinctAscList, fromDescList, fromDistinctDescList, fromListWith, fromAscListWith
  , fromDescListWith, fromListWithKey, fromAscListWithKey, fromDescListWithKey, insert, insertWith, insertWithKey
  , insertLookupWithKey, adjust, adjustWithKey, update, updateWithKey, updateAt, alter, alterF, unionWith
  , unionWithKey, differenceWith, differenceWithKey, intersectionWith, intersectionWithKey, map, mapWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe
  , mapMaybeWithKey, mapEither, mapEitherWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , updateLookupWithKey, unionsWith, mergeWithKey
  ) where

import Chf.Base hiding (drop, filter, fold, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.IntKeyed
import qualified Chf.Map as Map

infixl 9 \\, !, !?

empty :: IntMap a
empty = IntMap Map.empty

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap inner) = IntMap (Map.delete key inner)

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap inner) = Map.lookup key inner

(!?) :: IntMap a -> Key -> Maybe a
(!?) (IntMap inner) key = (Map.!?) inner key

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault x key (IntMap inner) = Map.findWithDefault x key inner

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap inner) = Map.member key inner
notMember key (IntMap inner) = Map.notMember key inner

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap inner) = Map.lookupLT key inner
lookupGT key (IntMap inner) = Map.lookupGT key inner
lookupLE key (IntMap inner) = Map.lookupLE key inner
lookupGE key (IntMap inner) = Map.lookupGE key inner

null :: IntMap a -> Bool
null (IntMap inner) = Map.null inner

size :: IntMap a -> Int
size (IntMap inner) = Map.size inner

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap first) (IntMap second) = IntMap (Map.union first second)

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference (IntMap first) (IntMap second) = IntMap (Map.difference first second)
(\\) (IntMap first) (IntMap second) = IntMap ((Map.\\) first second)
intersection (IntMap first) (IntMap second) = IntMap (Map.intersection first second)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap first) (IntMap second) = Map.disjoint first second

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap inner) = IntMap (Map.mapKeys f inner)
mapKeysMonotonic f (IntMap inner) = IntMap (Map.mapKeysMonotonic f inner)

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f x (IntMap inner) = Map.foldr f x inner
foldr' f x (IntMap inner) = Map.foldr' f x inner

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f x (IntMap inner) = Map.foldl f x inner
foldl' f x (IntMap inner) = Map.foldl' f x inner

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f x (IntMap inner) = Map.foldrWithKey f x inner
foldrWithKey' f x (IntMap inner) = Map.foldrWithKey' f x inner

foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f x (IntMap inner) = Map.foldlWithKey f x inner
foldlWithKey' f x (IntMap inner) = Map.foldlWithKey' f x inner

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap inner) = Map.foldMapWithKey f inner

elems :: IntMap a -> [a]
elems (IntMap inner) = Map.elems inner

keys :: IntMap a -> [Key]
keys (IntMap inner) = Map.keys inner

keysSet :: IntMap a -> IntSet
keysSet (IntMap inner) = IntSet (Map.keysSet inner)

toList, assocs, toAscList, toDescList :: IntMap a -> [(Key, a)]
toList (IntMap inner) = Map.toList inner
assocs (IntMap inner) = Map.assocs inner
toAscList (IntMap inner) = Map.toAscList inner
toDescList (IntMap inner) = Map.toDescList inner

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap inner) = IntMap (Map.filter f inner)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap inner) = IntMap (Map.filterWithKey f inner)

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap first) (IntSet second) = IntMap (Map.restrictKeys first second)
withoutKeys (IntMap first) (IntSet second) = IntMap (Map.withoutKeys first second)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap inner) = both (Map.partition f inner)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap inner) = both (Map.partitionWithKey f inner)

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone f (IntMap inner) = IntMap (Map.takeWhileAntitone f inner)
dropWhileAntitone f (IntMap inner) = IntMap (Map.dropWhileAntitone f inner)

spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone f (IntMap inner) = both (Map.spanAntitone f inner)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap inner) = both (Map.split key inner)

splitRoot :: IntMap a -> [IntMap a]
splitRoot table = Base.filter (not . null) (case splitAt (size table `quot` 2) table of (low, high) -> [low, high])

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap first) (IntMap second) = Map.isSubmapOf first second
isProperSubmapOf (IntMap first) (IntMap second) = Map.isProperSubmapOf first second

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap first) (IntMap second) = Map.isSubmapOfBy f first second
isProperSubmapOfBy f (IntMap first) (IntMap second) = Map.isProperSubmapOfBy f first second

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap inner) = Map.lookupMin inner
lookupMax (IntMap inner) = Map.lookupMax inner

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (IntMap inner) = IntMap (Map.deleteMin inner)
deleteMax (IntMap inner) = IntMap (Map.deleteMax inner)

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap inner) = fmap (fmap IntMap) (Map.minView inner)
maxView (IntMap inner) = fmap (fmap IntMap) (Map.maxView inner)

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap inner) = fmap (fmap IntMap) (Map.minViewWithKey inner)
maxViewWithKey (IntMap inner) = fmap (fmap IntMap) (Map.maxViewWithKey inner)

lookupIndex :: Key -> IntMap a -> Maybe Int
lookupIndex key (IntMap inner) = Map.lookupIndex key inner

findIndex :: HasCallStack => Key -> IntMap a -> Int
findIndex key (IntMap inner) = Map.findIndex key inner

elemAt :: HasCallStack => Int -> IntMap a -> (Key, a)
elemAt n (IntMap inner) = Map.elemAt n inner

deleteAt, take, drop :: Int -> IntMap a -> IntMap a
deleteAt n (IntMap inner) = IntMap (Map.deleteAt n inner)
take n (IntMap inner) = IntMap (Map.take n inner)
drop n (IntMap inner) = IntMap (Map.drop n inner)

splitAt :: Int -> IntMap a -> (IntMap a, IntMap a)
splitAt n (IntMap inner) = both (Map.splitAt n inner)

(!) :: HasCallStack => IntMap a -> Key -> a
table ! key = Map.orFail ("IntMap.!: key " ++ show key ++ " is not an element of the map") (lookup key table)

unions :: Foldable t => t (IntMap a) -> IntMap a
unions = Base.foldl' union empty

compose :: IntMap a -> IntMap Key -> IntMap a
compose (IntMap outer) (IntMap inner) = IntMap (Map.compose outer inner)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap inner) =
  case Map.splitLookup key inner of (below, found, above) -> (IntMap below, found, IntMap above)

findMin, findMax :: HasCallStack => IntMap a -> (Key, a)
findMin table = Map.orFail "findMin: empty map has no minimal element" (lookupMin table)
findMax table = Map.orFail "findMax: empty map has no maximal element" (lookupMax table)

deleteFindMin, deleteFindMax :: HasCallStack => IntMap a -> ((Key, a), IntMap a)
deleteFindMin table = Map.orFail "deleteFindMin: empty map has no minimal element" (minViewWithKey table)
deleteFindMax table = Map.orFail "deleteFindMax: empty map has no maximal element" (maxViewWithKey table)

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f x (IntMap inner) = fmap IntMap (Map.mapAccum f x inner)

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f x (IntMap inner) = fmap IntMap (Map.mapAccumWithKey f x inner)
mapAccumRWithKey f x (IntMap inner) = fmap IntMap (Map.mapAccumRWithKey f x inner)

mergeWithKey :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond (IntMap first) (IntMap second) =
  IntMap (Map.mergeWithKey f (onTree onlyFirst) (onTree onlySecond) first second)

#include "library/IntMap.h"
