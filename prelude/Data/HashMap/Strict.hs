{-# LANGUAGE CPP #-}
module Data.HashMap.Strict
  ( HashMap, empty, null, size, member, lookup, (!?), findWithDefault, lookupDefault, (!), delete, isSubmapOf
  , isSubmapOfBy, union, unions, compose, mapKeys, difference, intersection, foldMapWithKey, foldr, foldl, foldr'
  , foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', filter, filterWithKey, keys, elems, toList
  , keysSet, singleton, insert, insertWith, adjust, update, alter, alterF, unionWith, unionWithKey, map, mapWithKey
  , mapMaybe, mapMaybeWithKey, traverseWithKey, differenceWith, intersectionWith, intersectionWithKey, fromList
  , fromListWith, fromListWithKey
  ) where

import Chf.Base hiding (filter, foldl, foldl', foldr, foldr', lookup, map, null, toList)
import qualified Chf.Base as Base
import Chf.HashTrie (HashMap (..))
import qualified Chf.HashTrie as Trie
import Data.HashMap.Lazy hiding
  ( singleton, insert, insertWith, adjust, update, alter, alterF, unionWith, unionWithKey, map, mapWithKey
  , mapMaybe, mapMaybeWithKey, traverseWithKey, differenceWith, intersectionWith, intersectionWithKey, fromList
  , fromListWith, fromListWithKey
  )
import Data.Hashable

#include "library/HashMap.h"

stored :: v -> Maybe v
stored !x = Just x
