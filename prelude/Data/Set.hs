module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDistinctAscList, powerSet, insert, delete
  , member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf, isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, cartesianProduct, filter, partition, split, splitMember
  , takeWhileAntitone, dropWhileAntitone, lookupIndex, findIndex, elemAt, deleteAt, take, drop, map, mapMonotonic
  , foldr, foldl, foldr', foldl', fold, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax
  , deleteFindMin, deleteFindMax, minView, maxView, elems, toList, toAscList, toDescList
  , fromDescList, fromDistinctDescList, alterF, disjointUnion, spanAntitone, splitAt, splitRoot, valid
  ) where

import Chf.Base hiding (drop, filter, fold, foldl, foldl', foldr, foldr', map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.Map (Set (..))
import qualified Chf.Map as Map
import Chf.Tree (distinctUsing, link)

infixl 9 \\

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton x = Set (Map.singleton x ())

fromList :: Ord a => [a] -> Set a
fromList items = Set (Map.fromList (asKeys items))

asKeys :: [a] -> [(a, ())]
asKeys items = [(x, ()) | x <- items]

-- Unlike a map, a set keeps the first of equal neighbours.
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList items = Set (Map.fromDistinctAscList (distinctUsing (const id) (asKeys items)))
fromDescList items = Set (Map.fromDistinctDescList (distinctUsing (const id) (asKeys items)))

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList items = Set (Map.fromDistinctAscList (asKeys items))
fromDistinctDescList = fromDistinctAscList . reverse

powerSet :: Set a -> Set (Set a)
powerSet set = fromDistinctAscList (empty : Base.foldr extend [] set)
  where extend x later = [Set (link x () Map.empty tree) | Set tree <- empty : later] ++ later

insert :: Ord a => a -> Set a -> Set a
insert x (Set tree) = Set (Map.insert x () tree)

delete :: Ord a => a -> Set a -> Set a
delete x (Set tree) = Set (Map.delete x tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF change x set = fmap (\isKept -> if isKept then union set (singleton x) else delete x set) (change (member x set))

member :: Ord a => a -> Set a -> Bool
member x (Set tree) = Map.member x tree

notMember :: Ord a => a -> Set a -> Bool
notMember x set = not (member x set)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set tree) = fmap fst (Map.lookupLT x tree)
lookupGT x (Set tree) = fmap fst (Map.lookupGT x tree)
lookupLE x (Set tree) = fmap fst (Map.lookupLE x tree)
lookupGE x (Set tree) = fmap fst (Map.lookupGE x tree)

null :: Set a -> Bool
null (Set tree) = Map.null tree

size :: Set a -> Int
size (Set tree) = Map.size tree

isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set first) (Set second) = Map.isSubmapOfBy (\_ _ -> True) first second

isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf first second = size first < size second && isSubsetOf first second

disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set first) (Set second) = Map.disjoint first second

union :: Ord a => Set a -> Set a -> Set a
union = (<>)

unions :: (Foldable t, Ord a) => t (Set a) -> Set a
unions = Base.foldl' union empty

difference, (\\) :: Ord a => Set a -> Set a -> Set a
difference (Set first) (Set second) = Set (Map.difference first second)
first \\ second = difference first second

intersection :: Ord a => Set a -> Set a -> Set a
intersection (Set first) (Set second) = Set (Map.intersection first second)

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct first second = fromDistinctAscList (liftA2 (,) (toList first) (toList second))

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion first second = fromDistinctAscList (Base.map Left (toList first) ++ Base.map Right (toList second))

filter :: (a -> Bool) -> Set a -> Set a
filter keep (Set tree) = Set (Map.filterWithKey (\x _ -> keep x) tree)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition test (Set tree) = sets (Map.partitionWithKey (\x _ -> test x) tree)

sets :: (Map.Map a (), Map.Map a ()) -> (Set a, Set a)
sets (first, second) = (Set first, Set second)

splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = Base.map Set (Map.splitRoot tree)

valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree

split :: Ord a => a -> Set a -> (Set a, Set a)
split pivot set = case splitMember pivot set of (below, _, above) -> (below, above)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember pivot (Set tree) = case Map.splitLookup pivot tree of
  (below, found, above) -> (Set below, found == Just (), Set above)

takeWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone test (Set tree) = Set (Map.takeWhileAntitone test tree)

dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
dropWhileAntitone test (Set tree) = Set (Map.dropWhileAntitone test tree)

spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone test (Set tree) = sets (Map.spanAntitone test tree)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set tree) = Map.lookupIndex x tree

findIndex :: (HasCallStack, Ord a) => a -> Set a -> Int
findIndex x set = Map.orFail "Set.findIndex: element is not in the set" (lookupIndex x set)

elemAt :: HasCallStack => Int -> Set a -> a
elemAt position (Set tree) = fst (Map.orFail "Set.elemAt: index out of range" (Map.lookupAt position tree))

deleteAt :: HasCallStack => Int -> Set a -> Set a
deleteAt position (Set tree) = Map.orFail "Set.deleteAt: index out of range" (Map.lookupAt position tree) `seq`
  Set (Map.deleteAt position tree)

take :: Int -> Set a -> Set a
take count (Set tree) = Set (Map.take count tree)

drop :: Int -> Set a -> Set a
drop count (Set tree) = Set (Map.drop count tree)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count (Set tree) = sets (Map.splitAt count tree)

map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList (Base.map f (toList set))

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr = Base.foldr
foldr' f z (Set tree) = Map.foldrWithKey' (\x _ -> f x) z tree
fold = Base.foldr

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl = Base.foldl
foldl' = Base.foldl'

lookupMin :: Set a -> Maybe a
lookupMin (Set tree) = fmap fst (Map.lookupMin tree)

lookupMax :: Set a -> Maybe a
lookupMax (Set tree) = fmap fst (Map.lookupMax tree)

findMin :: HasCallStack => Set a -> a
findMin set = Map.orFail "Set.findMin: empty set has no minimal element" (lookupMin set)

findMax :: HasCallStack => Set a -> a
findMax set = Map.orFail "Set.findMax: empty set has no maximal element" (lookupMax set)

deleteMin :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)

deleteMax :: Set a -> Set a
deleteMax (Set tree) = Set (Map.deleteMax tree)

deleteFindMin :: HasCallStack => Set a -> (a, Set a)
deleteFindMin set =
  maybe (errorWithoutStackTrace "Set.deleteFindMin: can not return the minimal element of an empty set", empty) id (minView set)

deleteFindMax :: HasCallStack => Set a -> (a, Set a)
deleteFindMax set =
  maybe (errorWithoutStackTrace "Set.deleteFindMax: can not return the maximal element of an empty set", empty) id (maxView set)

minView :: Set a -> Maybe (a, Set a)
minView (Set tree) = fmap (\((x, _), rest) -> (x, Set rest)) (Map.minViewWithKey tree)

maxView :: Set a -> Maybe (a, Set a)
maxView (Set tree) = fmap (\((x, _), rest) -> (x, Set rest)) (Map.maxViewWithKey tree)

elems, toList, toAscList :: Set a -> [a]
elems set = toList set
toList (Set tree) = Map.keys tree
toAscList set = toList set

toDescList :: Set a -> [a]
toDescList (Set tree) = Base.map fst (Map.toDescList tree)
