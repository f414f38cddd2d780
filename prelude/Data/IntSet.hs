module Data.IntSet
  ( IntSet, Key, empty, singleton, fromList, fromAscList, fromDistinctAscList, fromDescList, fromDistinctDescList
  , insert, delete, alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf
  , isProperSubsetOf, disjoint, union, difference, (\\), intersection, filter, takeWhileAntitone, dropWhileAntitone
  , partition, spanAntitone, split, splitRoot, map, mapMonotonic, foldr, foldr', fold, foldl, foldl', lookupMin
  , lookupMax, deleteMin, deleteMax, minView, maxView, elems, toList, toAscList, toDescList, lookupIndex, findIndex
  , elemAt, deleteAt, take, drop, splitAt, unions, splitMember, findMin, findMax, deleteFindMin, deleteFindMax
  ) where

import Chf.Base hiding (drop, filter, fold, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.IntKeyed (IntSet (..), Key)
import Chf.Map (orFail)
import qualified Data.Set as Set

infixl 9 \\

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton key = IntSet (Set.singleton key)

fromList, fromAscList, fromDistinctAscList, fromDescList, fromDistinctDescList :: [Key] -> IntSet
fromList items = IntSet (Set.fromList items)
fromAscList items = IntSet (Set.fromAscList items)
fromDistinctAscList items = IntSet (Set.fromDistinctAscList items)
fromDescList items = IntSet (Set.fromDescList items)
fromDistinctDescList items = IntSet (Set.fromDistinctDescList items)

insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet inner) = IntSet (Set.insert key inner)
delete key (IntSet inner) = IntSet (Set.delete key inner)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet inner) = fmap IntSet (Set.alterF f key inner)

member, notMember :: Key -> IntSet -> Bool
member key (IntSet inner) = Set.member key inner
notMember key (IntSet inner) = Set.notMember key inner

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet inner) = Set.lookupLT key inner
lookupGT key (IntSet inner) = Set.lookupGT key inner
lookupLE key (IntSet inner) = Set.lookupLE key inner
lookupGE key (IntSet inner) = Set.lookupGE key inner

null :: IntSet -> Bool
null (IntSet inner) = Set.null inner

size :: IntSet -> Int
size (IntSet inner) = Set.size inner

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet first) (IntSet second) = Set.isSubsetOf first second
isProperSubsetOf (IntSet first) (IntSet second) = Set.isProperSubsetOf first second
disjoint (IntSet first) (IntSet second) = Set.disjoint first second

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet first) (IntSet second) = IntSet (Set.union first second)
difference (IntSet first) (IntSet second) = IntSet (Set.difference first second)
(\\) (IntSet first) (IntSet second) = IntSet ((Set.\\) first second)
intersection (IntSet first) (IntSet second) = IntSet (Set.intersection first second)

filter, takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet inner) = IntSet (Set.filter f inner)
takeWhileAntitone f (IntSet inner) = IntSet (Set.takeWhileAntitone f inner)
dropWhileAntitone f (IntSet inner) = IntSet (Set.dropWhileAntitone f inner)

partition, spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet inner) = both (Set.partition f inner)
spanAntitone f (IntSet inner) = both (Set.spanAntitone f inner)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet inner) = both (Set.split key inner)

splitRoot :: IntSet -> [IntSet]
splitRoot set = Base.filter (not . null) (case splitAt (size set `quot` 2) set of (low, high) -> [low, high])

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet inner) = IntSet (Set.map f inner)
mapMonotonic f (IntSet inner) = IntSet (Set.mapMonotonic f inner)

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f x (IntSet inner) = Set.foldr f x inner
foldr' f x (IntSet inner) = Set.foldr' f x inner
fold f x (IntSet inner) = Set.fold f x inner

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f x (IntSet inner) = Set.foldl f x inner
foldl' f x (IntSet inner) = Set.foldl' f x inner

lookupMin, lookupMax :: IntSet -> Maybe Key
lookupMin (IntSet inner) = Set.lookupMin inner
lookupMax (IntSet inner) = Set.lookupMax inner

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet inner) = IntSet (Set.deleteMin inner)
deleteMax (IntSet inner) = IntSet (Set.deleteMax inner)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet inner) = fmap (fmap IntSet) (Set.minView inner)
maxView (IntSet inner) = fmap (fmap IntSet) (Set.maxView inner)

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems (IntSet inner) = Set.elems inner
toList (IntSet inner) = Set.toList inner
toAscList (IntSet inner) = Set.toAscList inner
toDescList (IntSet inner) = Set.toDescList inner

lookupIndex :: Key -> IntSet -> Maybe Int
lookupIndex key (IntSet inner) = Set.lookupIndex key inner

findIndex :: HasCallStack => Key -> IntSet -> Int
findIndex key (IntSet inner) = Set.findIndex key inner

elemAt :: HasCallStack => Int -> IntSet -> Key
elemAt n (IntSet inner) = Set.elemAt n inner

deleteAt, take, drop :: Int -> IntSet -> IntSet
deleteAt n (IntSet inner) = IntSet (Set.deleteAt n inner)
take n (IntSet inner) = IntSet (Set.take n inner)
drop n (IntSet inner) = IntSet (Set.drop n inner)

splitAt :: Int -> IntSet -> (IntSet, IntSet)
splitAt n (IntSet inner) = both (Set.splitAt n inner)

unions :: Foldable t => t IntSet -> IntSet
unions = Base.foldl' union empty

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet inner) =
  case Set.splitMember key inner of (below, found, above) -> (IntSet below, found, IntSet above)

findMin, findMax :: HasCallStack => IntSet -> Key
findMin set = orFail "findMin: empty set has no minimal element" (lookupMin set)
findMax set = orFail "findMax: empty set has no maximal element" (lookupMax set)

deleteFindMin, deleteFindMax :: HasCallStack => IntSet -> (Key, IntSet)
deleteFindMin set = orFail "deleteFindMin: empty set has no minimal element" (minView set)
deleteFindMax set = orFail "deleteFindMax: empty set has no maximal element" (maxView set)

both :: (Set.Set Key, Set.Set Key) -> (IntSet, IntSet)
both (first, second) = (IntSet first, IntSet second)
