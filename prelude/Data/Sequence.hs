{-# LANGUAGE PatternSynonyms, ViewPatterns, TypeFamilies #-}
-- Sequences as weight-balanced trees, so that an operation at either end takes logarithmic time.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>))
  , empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray, replicate, replicateA, replicateM
  , cycleTaking, iterateN, unfoldr, unfoldl, null, length, ViewL (..), viewl, ViewR (..), viewr, scanl, scanl1
  , scanr, scanr1, tails, inits, chunksOf, takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl
  , breakr, partition, filter, sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn, lookup, (!?)
  , index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt, elemIndexL, elemIndicesL, elemIndexR
  , elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR, foldMapWithIndex, foldlWithIndex
  , foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse, zip, zipWith, zip3, zipWith3, zip4
  , zipWith4, unzip, unzipWith
  ) where

import Chf.Alternative (Alternative ((<|>)), MonadPlus)
import qualified Chf.Alternative as Alternative
import Chf.Base hiding
  ( drop, filter, index, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip
  , zip, zip3, zipWith, zipWith3 )
import Chf.Fix
import qualified Chf.IsList as Exts
import Chf.NormalForm
import Chf.Tree (Map (..), concatenate, link)
import qualified Chf.Tree as Tree
import Control.Monad.Zip
import Data.Array (Array)
import qualified Data.List as List
import Data.String (IsString (..))

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

newtype Seq a = Seq (Map () a)

instance Eq a => Eq (Seq a) where
  one == other = length one == length other && toList one == toList other

instance Ord a => Ord (Seq a) where
  compare one other = compare (toList one) (toList other)

instance Show a => Show (Seq a) where
  showsPrec precedence items = showParen (precedence > 10) (showString "fromList " . shows (toList items))

instance Read a => Read (Seq a) where
  readsPrec precedence = readParen (precedence > 10) $ \text ->
    [(fromList items, after) | ("fromList", rest) <- lex text, (items, after) <- reads rest]

instance IsString (Seq Char) where
  fromString = fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes count items = cycleTaking (max 0 (fromIntegral count) * length items) items

instance Monoid (Seq a) where
  mempty = empty

instance NFData a => NFData (Seq a) where
  rnf = rnfElements

instance Functor Seq where
  fmap = mapWithIndex . const

instance Foldable Seq where
  foldr f end (Seq tree) = Tree.foldrWithKey (const f) end tree
  foldl f start (Seq tree) = Tree.foldlWithKey (\done _ x -> f done x) start tree
  foldl1 f items = if null items then errorWithoutStackTrace "foldl1: empty sequence" else foldl1 f (toList items)
  foldr1 f items = if null items then errorWithoutStackTrace "foldr1: empty sequence" else foldr1 f (toList items)
  length = length
  null = null

instance Traversable Seq where
  traverse = traverseWithIndex . const

instance Applicative Seq where
  pure = singleton
  functions <*> items = functions >>= (`fmap` items)

instance Monad Seq where
  items >>= f = foldl' (\done x -> done >< f x) empty items

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromList (mfix (toList . f))

instance MonadZip Seq where
  mzipWith = zipWith

empty :: Seq a
empty = Seq Tip

singleton :: a -> Seq a
singleton x = Seq (Tree.singleton () x)

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (link () x Tip tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (link () x tree Tip)

(><) :: Seq a -> Seq a -> Seq a
Seq one >< Seq other = Seq (concatenate one other)

fromList :: [a] -> Seq a
fromList items = Seq (Tree.fromDistinctAscList [((), x) | x <- items])

counted :: String -> Int -> a -> a
counted function count result
  | count < 0 = errorWithoutStackTrace (function ++ " takes a nonnegative integer argument")
  | otherwise = result

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = errorWithoutStackTrace "Data.Sequence.fromFunction called with negative len"
  | otherwise = fromList (map f [0 .. count - 1])

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . toList

-- The halves are shared.
replicate :: Int -> a -> Seq a
replicate count x = counted "replicate" count (Seq (copies count))
  where
    copies 0 = Tip
    copies n = let half = copies ((n - 1) `quot` 2) in link () x half (if odd n then half else link () x half Tip)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action = counted "replicateA" count (sequenceA (replicate count action))
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count !items
  | count <= 0 = empty
  | null items = errorWithoutStackTrace "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = take count (until ((>= count) . length) (\more -> more >< more) items)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f = counted "iterateN" count (fromList . List.take count . iterate f)

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step = fromList . List.unfoldr step

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step = reverse . unfoldr (fmap (\(seed, x) -> (x, seed)) . step)

null :: Seq a -> Bool
null items = length items == 0

length :: Seq a -> Int
length (Seq tree) = Tree.size tree

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

viewl :: Seq a -> ViewL a
viewl (Seq tree) = maybe EmptyL (\((_, x), rest) -> x :< Seq rest) (Tree.minViewWithKey tree)

viewr :: Seq a -> ViewR a
viewr (Seq tree) = maybe EmptyR (\((_, x), rest) -> Seq rest :> x) (Tree.maxViewWithKey tree)

pattern Empty :: Seq a
pattern Empty <- (null -> True) where Empty = empty

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest) where x :<| rest = x <| rest

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x) where rest :|> x = rest |> x

asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f = fromList . f . toList

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f = asList . List.scanl f

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f = asList . List.scanr f

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f items = if null items then errorWithoutStackTrace "scanl1 takes a nonempty sequence as an argument"
  else asList (List.scanl1 f) items
scanr1 f items = if null items then errorWithoutStackTrace "scanr1 takes a nonempty sequence as an argument"
  else asList (List.scanr1 f) items

tails, inits :: Seq a -> Seq (Seq a)
tails items = fromFunction (length items + 1) (`drop` items)
inits items = fromFunction (length items + 1) (`take` items)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf size items
  | null items = empty
  | size <= 0 =
      errorWithoutStackTrace "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromFunction ((length items - 1) `quot` size + 1) (\number -> take size (drop (number * size) items))

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL holds = fst . spanl holds
takeWhileR holds = fst . spanr holds
dropWhileL holds = snd . spanl holds
dropWhileR holds = snd . spanr holds
filter = asList . List.filter

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl holds = breakl (not . holds)
spanr holds = breakr (not . holds)
breakl holds items = splitAt (maybe (length items) id (findIndexL holds items)) items
breakr holds items = case splitAt (maybe 0 (+ 1) (findIndexR holds items)) items of (front, back) -> (back, front)
partition holds items = case List.partition holds (toList items) of (yes, no) -> (fromList yes, fromList no)

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = sortBy compare
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy = asList . List.sortBy
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn = asList . List.sortOn
unstableSortOn = sortOn

lookup :: Int -> Seq a -> Maybe a
lookup wanted (Seq whole) = go wanted whole
  where
    go !_ Tip = Nothing
    go position (Bin _ _ x left right) = case compare position (Tree.size left) of
      LT -> go position left
      GT -> go (position - Tree.size left - 1) right
      EQ -> Just x

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index items position =
  maybe (errorWithoutStackTrace ("index out of bounds in call to: Data.Sequence.index " ++ show position)) id
    (lookup position items)

-- The function gets the element at the position, with the trees on its two sides.
rebuildAt :: (a -> Map () a -> Map () a -> Map () a) -> Int -> Seq a -> Seq a
rebuildAt f wanted (Seq whole) = Seq (go wanted whole)
  where
    go !_ Tip = Tip
    go position (Bin _ _ x left right) = case compare position (Tree.size left) of
      LT -> link () x (go position left) right
      GT -> link () x left (go (position - Tree.size left - 1) right)
      EQ -> f x left right

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = rebuildAt (link () . f)
adjust' f = rebuildAt (\x -> link () $! f x)

update, insertAt :: Int -> a -> Seq a -> Seq a
update position x = adjust (const x) position
insertAt position x items = case splitAt position items of (Seq front, Seq back) -> Seq (link () x front back)

take, drop, deleteAt :: Int -> Seq a -> Seq a
take count = fst . splitAt count
drop count = snd . splitAt count
deleteAt = rebuildAt (const concatenate)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt wanted (Seq whole) = case go wanted whole of (front, back) -> (Seq front, Seq back)
  where
    go !_ Tip = (Tip, Tip)
    go count (Bin _ _ x left right)
      | count <= Tree.size left, (front, back) <- go count left, !joined <- link () x back right = (front, joined)
      | (front, back) <- go (count - Tree.size left - 1) right, !joined <- link () x left front = (joined, back)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL = findIndexL . (==)
elemIndexR = findIndexR . (==)

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL = findIndicesL . (==)
elemIndicesR = findIndicesR . (==)

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL holds = foldr (const . Just) Nothing . findIndicesL holds
findIndexR holds = foldr (const . Just) Nothing . findIndicesR holds

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL holds = List.findIndices holds . toList
findIndicesR holds items = map (length items - 1 -) (List.findIndices holds (foldl (flip (:)) [] items))

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = foldrWithIndex (\position x rest -> f position x <> rest) mempty

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr (uncurry f) end . List.zip [0 ..] . toList

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq whole) = Seq (go 0 whole)
  where
    go !_ Tip = Tip
    go first (Bin count _ x left right) =
      let !own = first + Tree.size left in Bin count () (f own x) (go first left) (go (own + 1) right)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = fmap fromList . sequenceA . List.zipWith f [0 ..] . toList

reverse :: Seq a -> Seq a
reverse = asList List.reverse

intersperse :: a -> Seq a -> Seq a
intersperse = asList . List.intersperse

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f !one !other = asList (List.zipWith f (toList one)) other

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f as bs = zipWith ($) (zipWith f as bs)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f as bs cs = zipWith ($) (zipWith3 f as bs cs)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip !pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f

instance Exts.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList
