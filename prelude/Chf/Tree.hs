-- Weight-balanced search trees, after Adams, with the balance parameters 3 and 2.
module Chf.Tree
  ( Map (..), size, singleton, link, concatenate, isBalanced, lookup, insert, insertWith, insertWith', alter
  , updateWithKey, splitLookup, minViewWithKey, maxViewWithKey, mergeWithKey, mapMaybeWithKey, foldrWithKey
  , foldlWithKey, fromDistinctAscList, fromListUsing, distinctUsing, disjoint, isSubmapOfBy
  ) where

import Chf.Base hiding (lookup)

-- A branch holds its size.
type role Map nominal representational
data Map k a = Tip | Bin !Int !k a !(Map k a) !(Map k a)

size :: Map k a -> Int
size Tip = 0
size (Bin count _ _ _ _) = count

singleton :: k -> a -> Map k a
singleton key x = Bin 1 key x Tip Tip

branch :: k -> a -> Map k a -> Map k a -> Map k a
branch key x left right = Bin (size left + size right + 1) key x left right

outweighs :: Map k a -> Map k a -> Bool
outweighs heavy light = size heavy + 1 > 3 * (size light + 1)

-- Restores the balance after one side has changed by a little.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance key x !left !right
  | right `outweighs` left, Bin _ k y inner outer <- right = case inner of
      Bin _ j z a b | needsTwoTurns inner outer -> branch j z (branch key x left a) (branch k y b outer)
      _ -> branch k y (branch key x left inner) outer
  | left `outweighs` right, Bin _ k y outer inner <- left = case inner of
      Bin _ j z a b | needsTwoTurns inner outer -> branch j z (branch k y outer a) (branch key x b right)
      _ -> branch k y outer (branch key x inner right)
  | otherwise = branch key x left right

needsTwoTurns :: Map k a -> Map k a -> Bool
needsTwoTurns inner outer = size inner + 1 >= 2 * (size outer + 1)

isBalanced :: Map k a -> Bool
isBalanced Tip = True
isBalanced (Bin count _ _ left right) =
  count == size left + size right + 1 && not (left `outweighs` right || right `outweighs` left)
    && isBalanced left && isBalanced right

-- Joins trees of any sizes round a key that lies between them.
link :: k -> a -> Map k a -> Map k a -> Map k a
link key x left right
  | right `outweighs` left, Bin _ k y inner outer <- right = balance k y (link key x left inner) outer
  | left `outweighs` right, Bin _ k y outer inner <- left = balance k y outer (link key x inner right)
  | otherwise = branch key x left right

concatenate :: Map k a -> Map k a -> Map k a
concatenate left right = case minViewWithKey right of
  Nothing -> left
  Just ((key, x), rest) -> link key x left rest

minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Tip = Nothing
minViewWithKey (Bin _ key x left right) = case minViewWithKey left of
  Nothing -> Just ((key, x), right)
  Just (least, rest) -> let !others = balance key x rest right in Just (least, others)

maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey Tip = Nothing
maxViewWithKey (Bin _ key x left right) = case maxViewWithKey right of
  Nothing -> Just ((key, x), left)
  Just (greatest, rest) -> let !others = balance key x left rest in Just (greatest, others)

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Tip = Nothing
lookup wanted (Bin _ key x left right) = case compare wanted key of
  LT -> lookup wanted left
  GT -> lookup wanted right
  EQ -> Just x

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !new y Tip = singleton new y
insert new y (Bin count key x left right) = case compare new key of
  LT -> balance key x (insert new y left) right
  GT -> balance key x left (insert new y right)
  EQ -> Bin count new y left right

-- Of two equal keys the new one is kept. The second function evaluates the value that it stores.
insertWith, insertWith' :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ !new y Tip = singleton new y
insertWith combine new y (Bin count key x left right) = case compare new key of
  LT -> balance key x (insertWith combine new y left) right
  GT -> balance key x left (insertWith combine new y right)
  EQ -> Bin count new (combine y x) left right
insertWith' _ !new y Tip = singleton new $! y
insertWith' combine new y (Bin count key x left right) = case compare new key of
  LT -> balance key x (insertWith' combine new y left) right
  GT -> balance key x left (insertWith' combine new y right)
  EQ -> let !combined = combine y x in Bin count new combined left right

-- The function is given the key that is in the tree.
updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey _ !_ Tip = Tip
updateWithKey change wanted (Bin count key x left right) = case compare wanted key of
  LT -> balance key x (updateWithKey change wanted left) right
  GT -> balance key x left (updateWithKey change wanted right)
  EQ -> case change key x of
    Just y -> Bin count key y left right
    Nothing -> concatenate left right

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter change !wanted Tip = maybe Tip (singleton wanted) (change Nothing)
alter change wanted (Bin count key x left right) = case compare wanted key of
  LT -> balance key x (alter change wanted left) right
  GT -> balance key x left (alter change wanted right)
  EQ -> case change (Just x) of
    Just y -> Bin count key y left right
    Nothing -> concatenate left right

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup !_ Tip = (Tip, Nothing, Tip)
splitLookup pivot (Bin _ key x left right) = case compare pivot key of
  LT | (below, found, above) <- splitLookup pivot left, !joined <- link key x above right -> (below, found, joined)
  GT | (below, found, above) <- splitLookup pivot right, !joined <- link key x left below -> (joined, found, above)
  _ -> (left, Just x, right)

-- Combines the values at shared keys, and maps the parts that only one tree has.
mergeWithKey :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Bin _ key x left right) second = case splitLookup key second of
      (below, found, above) -> linkMaybe key (maybe (alone key x) (both key x) found) (go left below) (go right above)
    alone key x = case onlyFirst (singleton key x) of
      Tip -> Nothing
      Bin _ _ y _ _ -> Just y

-- This and the next stop at the first key that settles the matter.
disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin 1 key _ _ _) second = null (lookup key second)
disjoint (Bin _ key _ left right) second = case splitLookup key second of
  (below, found, above) -> null found && disjoint left below && disjoint right above

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ first second | size first > size second = False
isSubmapOfBy _ Tip _ = True
isSubmapOfBy matches (Bin 1 key x _ _) second = any (matches x) (lookup key second)
isSubmapOfBy matches (Bin _ key x left right) second = case splitLookup key second of
  (below, found, above) ->
    any (matches x) found && size right <= size above && isSubmapOfBy matches left below && isSubmapOfBy matches right above

linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe key (Just x) left right = link key x left right
linkMaybe _ Nothing left right = concatenate left right

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Tip = Tip
mapMaybeWithKey f (Bin _ key x left right) = linkMaybe key (f key x) (mapMaybeWithKey f left) (mapMaybeWithKey f right)

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ z Tip = z
foldrWithKey f z (Bin _ key x left right) = foldrWithKey f (f key x (foldrWithKey f z right)) left

foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey _ z Tip = z
foldlWithKey f z (Bin _ key x left right) = foldlWithKey f (f (foldlWithKey f z left) key x) right

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList pairs = fst (build (length pairs) pairs)
  where
    build count items
      | count > 0
      , (left, (key, x) : later) <- build (count `quot` 2) items
      , (right, rest) <- build (count - count `quot` 2 - 1) later
      = let !tree = Bin count key x left right in (tree, rest)
      | otherwise = (Tip, items)

-- Takes linear time for as long as the keys ascend, and inserts the rest.
fromListUsing :: Ord k => (k -> a -> Map k a -> Map k a) -> [(k, a)] -> Map k a
fromListUsing add = go []
  where
    go done (pair@(key, _) : rest) | all (\(previous, _) -> previous < key) (take 1 done) = go (pair : done) rest
    go done rest = foldl' (\tree (key, x) -> add key x tree) (fromDistinctAscList (reverse done)) rest

-- Joins neighbours whose keys are equal. The function gets the later one first.
distinctUsing :: Eq k => ((k, a) -> (k, a) -> (k, a)) -> [(k, a)] -> [(k, a)]
distinctUsing join (old : new : rest) | fst new == fst old =
  let !joined = join new old in distinctUsing join (joined : rest)
distinctUsing join (pair : rest) = pair : distinctUsing join rest
distinctUsing _ [] = []
