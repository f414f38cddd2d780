{-# LANGUAGE CPP, TypeFamilies #-}
module Data.HashMap.Lazy
  ( HashMap, empty, null, size, member, lookup, (!?), findWithDefault, lookupDefault, (!), delete, isSubmapOf
  , isSubmapOfBy, union, unions, compose, mapKeys, difference, intersection, foldMapWithKey, foldr, foldl, foldr'
  , foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', filter, filterWithKey, keys, elems, toList
  , keysSet, singleton, insert, insertWith, adjust, update, alter, alterF, unionWith, unionWithKey, map, mapWithKey
  , mapMaybe, mapMaybeWithKey, traverseWithKey, differenceWith, intersectionWith, intersectionWithKey, fromList
  , fromListWith, fromListWithKey
  ) where

import Chf.Base hiding (filter, foldl, foldl', foldr, foldr', lookup, map, null, toList)
import qualified Chf.Base as Base
import Chf.HashTrie (HashMap (..), HashSet (..), foldlWithKey', foldrWithKey, lookup, toList)
import qualified Chf.IsList as Exts
import qualified Chf.HashTrie as Trie
import Data.Hashable

infixl 9 !

#include "library/HashMap.h"

stored :: v -> Maybe v
stored = Just

empty :: HashMap k v
empty = Vacant

null :: HashMap k v -> Bool
null = Base.null

size :: HashMap k v -> Int
size = length

member :: (Eq k, Hashable k) => k -> HashMap k v -> Bool
member key = not . Base.null . lookup key

(!?) :: (Eq k, Hashable k) => HashMap k v -> k -> Maybe v
(!?) = flip lookup

(!) :: (HasCallStack, Eq k, Hashable k) => HashMap k v -> k -> v
tree ! key = findWithDefault (error "Data.HashMap.Internal.(!): key not found") key tree

findWithDefault, lookupDefault :: (Eq k, Hashable k) => v -> k -> HashMap k v -> v
findWithDefault absent key = maybe absent id . lookup key
lookupDefault = findWithDefault

delete :: (Eq k, Hashable k) => k -> HashMap k v -> HashMap k v
delete = Trie.alterWith (const Nothing)

isSubmapOf :: (Eq k, Hashable k, Eq v) => HashMap k v -> HashMap k v -> Bool
isSubmapOf = isSubmapOfBy (==)

isSubmapOfBy :: (Eq k, Hashable k) => (a -> b -> Bool) -> HashMap k a -> HashMap k b -> Bool
isSubmapOfBy matches one other = all (\(key, x) -> any (matches x) (lookup key other)) (toList one)

union :: (Eq k, Hashable k) => HashMap k v -> HashMap k v -> HashMap k v
union = (<>)

unions :: (Eq k, Hashable k) => [HashMap k v] -> HashMap k v
unions = mconcat

compose :: (Eq b, Hashable b) => HashMap b c -> HashMap a b -> HashMap a c
compose later !earlier = if null later then Vacant else mapMaybe (later !?) earlier

mapKeys :: (Eq j, Hashable j) => (k -> j) -> HashMap k v -> HashMap j v
mapKeys f tree = fromList [(f key, x) | (key, x) <- toList tree]

difference, intersection :: (Eq k, Hashable k) => HashMap k v -> HashMap k w -> HashMap k v
difference one other = filterWithKey (\key _ -> not (member key other)) one
intersection one other = filterWithKey (\key _ -> member key other) one

foldMapWithKey :: Monoid m => (k -> v -> m) -> HashMap k v -> m
foldMapWithKey f = foldrWithKey (\key x rest -> f key x <> rest) mempty

foldr, foldr' :: (v -> a -> a) -> a -> HashMap k v -> a
foldr = Base.foldr
foldr' = foldrWithKey' . const

foldl, foldl' :: (a -> v -> a) -> a -> HashMap k v -> a
foldl f = foldlWithKey (\done _ x -> f done x)
foldl' = Base.foldl'

foldrWithKey' :: (k -> v -> a -> a) -> a -> HashMap k v -> a
foldrWithKey' f end = Base.foldl' (\done (key, x) -> f key x done) end . reverse . toList

foldlWithKey :: (a -> k -> v -> a) -> a -> HashMap k v -> a
foldlWithKey f start = Base.foldl (uncurry . f) start . toList

filter :: (v -> Bool) -> HashMap k v -> HashMap k v
filter = filterWithKey . const

filterWithKey :: (k -> v -> Bool) -> HashMap k v -> HashMap k v
filterWithKey holds = Trie.mapMaybeWithKey (\key x -> if holds key x then Just x else Nothing)

keys :: HashMap k v -> [k]
keys = foldrWithKey (\key _ rest -> key : rest) []

elems :: HashMap k v -> [v]
elems = Base.toList

keysSet :: HashMap k v -> HashSet k
keysSet tree = HashSet (() <$ tree)

instance (Eq k, Hashable k) => Exts.IsList (HashMap k v) where
  type Item (HashMap k v) = (k, v)
  fromList = fromList
  toList = toList
