-- Finite maps that are lazy in their values, and the type of sets, which they mention.
module Chf.Map
  ( Map, Set (..), orFail, lookupAt, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey
  , delete, adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , union, unionWith, unionWithKey, unions, unionsWith, difference, (\\), differenceWith
  , intersection, intersectionWith, intersectionWithKey, disjoint, mergeWithKey
  , map, mapWithKey, traverseWithKey, mapAccum, mapAccumWithKey, mapKeys, mapKeysWith, mapKeysMonotonic
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, restrictKeys, withoutKeys, partition, partitionWithKey
  , takeWhileAntitone, dropWhileAntitone, mapMaybe, mapMaybeWithKey, mapEither, split, splitLookup
  , isSubmapOf, isSubmapOfBy, lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey, updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  , fromAscListWithKey, fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , differenceWithKey, compose, traverseMaybeWithKey, mapAccumRWithKey, mapEitherWithKey, spanAntitone
  , isProperSubmapOf, isProperSubmapOfBy, splitRoot, valid
  ) where

import Chf.Applied
import Chf.Base hiding (drop, filter, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.NormalForm
import Chf.Tree
import Data.Traversable (mapAccumL, mapAccumR)

infixl 9 !, !?, \\

newtype Set a = Set (Map a ()) deriving (Eq, Ord, Semigroup, Monoid)

instance NFData a => NFData (Set a) where
  rnf = rnfElements

instance Show a => Show (Set a) where
  showsPrec precedence (Set tree) = showsApplied "fromList" precedence (keys tree)

instance (Ord a, Read a) => Read (Set a) where
  readsPrec = readsApplied "fromList" (\items -> Set (fromList [(x, ()) | x <- items]))

instance Foldable Set where
  foldr f z (Set tree) = foldrWithKey (\x _ -> f x) z tree
  foldl f z (Set tree) = foldlWithKey (\done x _ -> f done x) z tree
  foldl' f z (Set tree) = foldlWithKey' (\done x _ -> f done x) z tree
  foldMap f (Set tree) = foldMapWithKey (\x _ -> f x) tree
  null (Set tree) = null tree
  length (Set tree) = size tree
  minimum (Set tree) = fst (orFail "Set.findMin: empty set has no minimal element" (lookupMin tree))
  maximum (Set tree) = fst (orFail "Set.findMax: empty set has no maximal element" (lookupMax tree))

instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = size first == size second && toList first == toList second

instance (Ord k, Ord a) => Ord (Map k a) where
  compare first second = compare (toList first) (toList second)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence tree = showsApplied "fromList" precedence (toList tree)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readsApplied "fromList" fromList

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat = unions

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldrWithKey (\key x rest -> rnf key `seq` rnf x `seq` rest) ()

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  foldMap f = foldMapWithKey (\_ -> f)
  null = null
  length = size
  maximum = foldl1' max . elemsOrFail "maximum"
  minimum = foldl1' min . elemsOrFail "minimum"

elemsOrFail :: HasCallStack => String -> Map k a -> [a]
elemsOrFail caller Tip = errorWithoutStackTrace ("Data.Foldable." ++ caller ++ " (for Data.Map): empty map")
elemsOrFail _ tree = elems tree

instance Traversable (Map k) where
  traverse f = traverseWithKey (\_ -> f)

orFail :: HasCallStack => String -> Maybe a -> a
orFail _ (Just x) = x
orFail message Nothing = errorWithoutStackTrace message

empty :: Map k a
empty = Tip

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = mapWithKey (\key _ -> f key) tree

fromList :: Ord k => [(k, a)] -> Map k a
fromList = fromListUsing insert

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith combine = fromListWithKey (\_ -> combine)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey combine = Base.foldl' (\tree (key, x) -> insertWithKey combine key x tree) Tip

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith combine = fromAscListWithKey (\_ -> combine)
fromDescListWith combine = fromDescListWithKey (\_ -> combine)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey combine = fromDistinctAscList . distinct combine
fromDescListWithKey combine = fromDistinctDescList . distinct combine

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDistinctAscList . reverse

distinct :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
distinct combine = distinctUsing (\(key, new) (_, old) -> (key, combine key new old))

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey combine key = insertWith (combine key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey combine key new tree = strictPair (lookup key tree) (insertWithKey combine key new tree)

delete :: Ord k => k -> Map k a -> Map k a
delete = alter (\_ -> Nothing)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (\_ -> f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = updateWithKey (\key x -> Just (f key x))

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (\_ -> f)

-- Gives the new value, or the old one if the key was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = strictPair (maybe (lookup key tree) Just (lookup key updated)) updated
  where updated = updateWithKey f key tree

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF change key tree = fmap (\new -> alter (\_ -> new) key tree) (change $! lookup key tree)

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

(!) :: (HasCallStack, Ord k) => Map k a -> k -> a
tree ! key = orFail "Map.!: given key is not an element in the map" (lookup key tree)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault absent key tree = maybe absent id (lookup key tree)

member :: Ord k => k -> Map k a -> Bool
member key tree = maybe False (\_ -> True) (lookup key tree)

notMember :: Ord k => k -> Map k a -> Bool
notMember key tree = not (member key tree)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key = lastWhere (< key) Nothing
lookupGT !key = firstWhere (> key) Nothing
lookupLE !key = lastWhere (<= key) Nothing
lookupGE !key = firstWhere (>= key) Nothing

-- The test holds from some key upwards.
firstWhere :: (k -> Bool) -> Maybe (k, a) -> Map k a -> Maybe (k, a)
firstWhere _ best Tip = best
firstWhere test best (Bin _ key x left right)
  | test key = firstWhere test (Just (key, x)) left
  | otherwise = firstWhere test best right

-- The test holds from some key downwards.
lastWhere :: (k -> Bool) -> Maybe (k, a) -> Map k a -> Maybe (k, a)
lastWhere _ best Tip = best
lastWhere test best (Bin _ key x left right)
  | test key = lastWhere test (Just (key, x)) right
  | otherwise = lastWhere test best left

null :: Map k a -> Bool
null tree = size tree == 0

union :: Ord k => Map k a -> Map k a -> Map k a
union = mergeWithKey (\_ x _ -> Just x) id id

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith combine = unionWithKey (\_ -> combine)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey combine = mergeWithKey (\key x y -> Just (combine key x y)) id id

unions :: (Foldable t, Ord k) => t (Map k a) -> Map k a
unions = Base.foldl' union Tip

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith combine = Base.foldl' (unionWith combine) Tip

difference, (\\) :: Ord k => Map k a -> Map k b -> Map k a
difference = differenceWith (\_ _ -> Nothing)
first \\ second = difference first second

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith combine = differenceWithKey (\_ -> combine)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey combine = mergeWithKey combine id (const Tip)

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection = mergeWithKey (\_ x _ -> Just x) (const Tip) (const Tip)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith combine = intersectionWithKey (\_ -> combine)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey combine = mergeWithKey (\key x y -> Just (combine key x y)) (const Tip) (const Tip)

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer !inner = if null outer then Tip else mapMaybe (outer !?) inner

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ -> f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip = Tip
mapWithKey f (Bin count key x left right) = Bin count key (f key x) (mapWithKey f left) (mapWithKey f right)

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey _ Tip = pure Tip
traverseWithKey f (Bin count key x left right) =
  liftA2 (\below y -> Bin count key y below) (traverseWithKey f left) (f key x) <*> traverseWithKey f right

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap (mapMaybe id) . traverseWithKey f

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum = mapAccumL

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start tree = mapAccumL (uncurry . f) start (mapWithKey (,) tree)
mapAccumRWithKey f start tree = mapAccumR (uncurry . f) start (mapWithKey (,) tree)

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f tree = fromList [(f key, x) | (key, x) <- toList tree]

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f tree = fromListWith combine [(f key, x) | (key, x) <- toList tree]

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin count key x left right) =
  Bin count (f key) x (mapKeysMonotonic f left) (mapKeysMonotonic f right)

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (\_ -> f)
foldr' f = foldrWithKey' (\_ -> f)

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f = foldlWithKey (\z _ -> f z)
foldl' f = foldlWithKey' (\z _ -> f z)

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' _ !z Tip = z
foldrWithKey' f z (Bin _ key x left right) = foldrWithKey' f (f key x $! foldrWithKey' f z right) left

foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey' _ !z Tip = z
foldlWithKey' f z (Bin _ key x left right) = foldlWithKey' f ((f $! foldlWithKey' f z left) key x) right

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey _ Tip = mempty
foldMapWithKey f (Bin 1 key x _ _) = f key x
foldMapWithKey f (Bin _ key x left right) = foldMapWithKey f left <> f key x <> foldMapWithKey f right

elems :: Map k a -> [a]
elems = foldr (:) []

keys :: Map k a -> [k]
keys = foldrWithKey (\key _ rest -> key : rest) []

keysSet :: Map k a -> Set k
keysSet tree = Set (map (const ()) tree)

toList, assocs, toAscList :: Map k a -> [(k, a)]
toList tree = foldrWithKey (\key x rest -> (key, x) : rest) [] tree
assocs tree = toList tree
toAscList tree = toList tree

toDescList :: Map k a -> [(k, a)]
toDescList = foldlWithKey (\rest key x -> (key, x) : rest) []

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (\_ -> keep)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep = mapMaybeWithKey (\key x -> if keep key x then Just x else Nothing)

restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted

withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys tree (Set unwanted) = difference tree unwanted

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition test = partitionWithKey (\_ -> test)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey test = mapEitherWithKey (\key x -> if test key x then Left x else Right x)

takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone test (Bin _ key x left right)
  | test key = link key x left (takeWhileAntitone test right)
  | otherwise = takeWhileAntitone test left

dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone test tree = drop (size (takeWhileAntitone test tree)) tree

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone test tree = splitAt (size (takeWhileAntitone test tree)) tree

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey _ Tip = (Tip, Tip)
mapEitherWithKey f (Bin _ key x left right) = case (mapEitherWithKey f left, mapEitherWithKey f right) of
  ((lowLefts, lowRights), (highLefts, highRights)) -> case f key x of
    Left y -> strictPair (link key y lowLefts highLefts) (concatenate lowRights highRights)
    Right y -> strictPair (concatenate lowLefts highLefts) (link key y lowRights highRights)

splitRoot :: Map k a -> [Map k a]
splitRoot Tip = []
splitRoot (Bin _ key x left right) = [left, singleton key x, right]

valid :: Ord k => Map k a -> Bool
valid tree = isBalanced tree && and (zipWith (<) (keys tree) (Base.drop 1 (keys tree)))

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split pivot tree = case splitLookup pivot tree of (below, _, above) -> (below, above)

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy matches first second = size first < size second && isSubmapOfBy matches first second

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !_ Tip = Nothing
lookupIndex wanted (Bin _ key _ left right) = case compare wanted key of
  LT -> lookupIndex wanted left
  GT -> fmap (+ (size left + 1)) (lookupIndex wanted right)
  EQ -> Just (size left)

findIndex :: (HasCallStack, Ord k) => k -> Map k a -> Int
findIndex key tree = orFail "Map.findIndex: element is not in the map" (lookupIndex key tree)

lookupAt :: Int -> Map k a -> Maybe (k, a)
lookupAt !_ Tip = Nothing
lookupAt position (Bin _ key x left right) = case compare position (size left) of
  LT -> lookupAt position left
  GT -> lookupAt (position - size left - 1) right
  EQ -> Just (key, x)

elemAt :: HasCallStack => Int -> Map k a -> (k, a)
elemAt position tree = orFail "Map.elemAt: index out of range" (lookupAt position tree)

deleteAt :: HasCallStack => Int -> Map k a -> Map k a
deleteAt position tree
  | 0 <= position && position < size tree = concatenate (take position tree) (drop (position + 1) tree)
  | otherwise = errorWithoutStackTrace "Map.deleteAt: index out of range"

updateAt :: HasCallStack => (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f position tree = case orFail "Map.updateAt: index out of range" (lookupAt position tree) of
  (key, x) -> maybe concatenate (link key) (f key x) (take position tree) (drop (position + 1) tree)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = if null tree then tree else updateAt f 0 tree
updateMaxWithKey f tree = if null tree then tree else updateAt f (size tree - 1) tree

take :: Int -> Map k a -> Map k a
take !_ Tip = Tip
take count (Bin _ key x left right)
  | count <= size left = take count left
  | otherwise = link key x left (take (count - size left - 1) right)

drop :: Int -> Map k a -> Map k a
drop !_ Tip = Tip
drop count (Bin _ key x left right)
  | count <= size left = link key x (drop count left) right
  | otherwise = drop (count - size left - 1) right

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count tree = strictPair (take count tree) (drop count tree)

lookupMin :: Map k a -> Maybe (k, a)
lookupMin = firstWhere (const True) Nothing

lookupMax :: Map k a -> Maybe (k, a)
lookupMax = lastWhere (const True) Nothing

findMin :: HasCallStack => Map k a -> (k, a)
findMin tree = orFail "Map.findMin: empty map has no minimal element" (lookupMin tree)

findMax :: HasCallStack => Map k a -> (k, a)
findMax tree = orFail "Map.findMax: empty map has no maximal element" (lookupMax tree)

deleteMin :: Map k a -> Map k a
deleteMin tree = maybe Tip snd (minViewWithKey tree)

deleteMax :: Map k a -> Map k a
deleteMax tree = maybe Tip snd (maxViewWithKey tree)

deleteFindMin :: HasCallStack => Map k a -> ((k, a), Map k a)
deleteFindMin tree =
  viewOrFail "Map.deleteFindMin: can not return the minimal element of an empty map" (minViewWithKey tree)

deleteFindMax :: HasCallStack => Map k a -> ((k, a), Map k a)
deleteFindMax tree =
  viewOrFail "Map.deleteFindMax: can not return the maximal element of an empty map" (maxViewWithKey tree)

-- Only the element is undefined.
viewOrFail :: HasCallStack => String -> Maybe (b, Map k a) -> (b, Map k a)
viewOrFail message = maybe (errorWithoutStackTrace message, Tip) id

minView :: Map k a -> Maybe (a, Map k a)
minView tree = fmap (\((_, x), rest) -> (x, rest)) (minViewWithKey tree)

maxView :: Map k a -> Maybe (a, Map k a)
maxView tree = fmap (\((_, x), rest) -> (x, rest)) (maxViewWithKey tree)
