{-# LANGUAGE TypeFamilies #-}
module Data.HashSet
  ( HashSet, empty, singleton, union, unions, null, size, member, insert, delete, isSubsetOf, map, difference
  , intersection, foldl', foldr, filter, toList, fromList, toMap, fromMap
  ) where

import Chf.Base hiding (filter, foldl', foldr, map, null, toList)
import qualified Chf.Base as Base
import Chf.HashTrie (HashMap, HashSet (..), isSoleKey)
import qualified Chf.IsList as Exts
import qualified Data.HashMap.Lazy as Map
import Data.Hashable

toMap :: HashSet a -> HashMap a ()
toMap (HashSet tree) = tree

fromMap :: HashMap a () -> HashSet a
fromMap = HashSet

empty :: HashSet a
empty = HashSet Map.empty

singleton :: Hashable a => a -> HashSet a
singleton x = HashSet (Map.singleton x ())

union, difference, intersection :: (Eq a, Hashable a) => HashSet a -> HashSet a -> HashSet a
union = (<>)
difference one other = HashSet (Map.difference (toMap one) (toMap other))
intersection one other = HashSet (Map.intersection (toMap one) (toMap other))

unions :: (Eq a, Hashable a) => [HashSet a] -> HashSet a
unions = mconcat

null :: HashSet a -> Bool
null = Base.null

size :: HashSet a -> Int
size = length

member :: (Eq a, Hashable a) => a -> HashSet a -> Bool
member x = Map.member x . toMap

insert, delete :: (Eq a, Hashable a) => a -> HashSet a -> HashSet a
insert x (HashSet tree) = HashSet (if isSoleKey x tree then tree else Map.insert x () tree)
delete x = HashSet . Map.delete x . toMap

isSubsetOf :: (Eq a, Hashable a) => HashSet a -> HashSet a -> Bool
isSubsetOf one other = all (`member` other) one

map :: (Hashable b, Eq b) => (a -> b) -> HashSet a -> HashSet b
map f = fromList . Base.map f . toList

foldl' :: (a -> b -> a) -> a -> HashSet b -> a
foldl' = Base.foldl'

foldr :: (b -> a -> a) -> a -> HashSet b -> a
foldr = Base.foldr

filter :: (a -> Bool) -> HashSet a -> HashSet a
filter holds = HashSet . Map.filterWithKey (\x _ -> holds x) . toMap

toList :: HashSet a -> [a]
toList = Base.toList

fromList :: (Eq a, Hashable a) => [a] -> HashSet a
fromList = Base.foldl' (flip insert) empty

instance (Eq a, Hashable a) => Exts.IsList (HashSet a) where
  type Item (HashSet a) = a
  fromList = fromList
  toList = toList
