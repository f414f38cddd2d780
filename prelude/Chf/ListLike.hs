{-# LANGUAGE TypeFamilies #-}
-- `IsList` for the maps and sets. It is not with them, since most of their users have no need of it.
module Chf.ListLike () where

import Chf.Base hiding (toList)
import Chf.IsList
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Set as Set

instance Ord a => IsList (Set.Set a) where
  type Item (Set.Set a) = a
  fromList = Set.fromList
  toList = Set.toList

instance Ord k => IsList (Map.Map k a) where
  type Item (Map.Map k a) = (k, a)
  fromList = Map.fromList
  toList = Map.toList

instance IsList IntSet.IntSet where
  type Item IntSet.IntSet = Int
  fromList = IntSet.fromList
  toList = IntSet.toList

instance IsList (IntMap.IntMap a) where
  type Item (IntMap.IntMap a) = (Int, a)
  fromList = IntMap.fromList
  toList = IntMap.toList
