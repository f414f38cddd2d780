module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, head, tail, last, init, length, (<|), cons, uncons, unfold
  , unfoldr, map, reverse, intersperse, scanl, scanr, scanl1, scanr1, transpose, inits, tails, iterate, repeat, cycle
  , insert, some1, xor, sort, sortBy, sortWith, take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1, isPrefixOf, nub, nubBy, (!!)
  , zip, zipWith, unzip
  ) where

import Chf.Alternative
import Chf.Base hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, toList, unzip, zip, zipWith, (!!) )
import qualified Chf.Base as Base
import Chf.Fix
import Data.Function (on)
import qualified Data.List as List

infixr 5 <|
infixl 9 !!

deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)
deriving instance Show a => Show (NonEmpty a)
deriving instance Read a => Read (NonEmpty a)

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ys = x :| (xs ++ toList ys)

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  fs <*> xs = fs >>= \f -> map f xs

instance Monad NonEmpty where
  ~(x :| xs) >>= f = let y :| ys = f x in y :| (ys ++ concatMap (toList . f) xs)

instance MonadFix NonEmpty where
  mfix f = fix (head . f) :| mfix (tail . f)

instance Foldable NonEmpty where
  foldr f z = foldr f z . toList
  foldl f z = foldl f z . toList
  toList = toList

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: HasCallStack => [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

singleton :: a -> NonEmpty a
singleton x = x :| []

head, last :: NonEmpty a -> a
head (x :| _) = x
last (x :| xs) = lastOf x xs

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init (x :| xs) = initOf x xs

length :: NonEmpty a -> Int
length (_ :| xs) = lengthFrom 1 xs

(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons x xs = x :| toList xs

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

unfold, unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold step seed = case step seed of
  (x, Nothing) -> singleton x
  (x, Just next) -> x <| unfold step next
unfoldr step seed = case step seed of (x, next) -> x :| List.unfoldr (fmap step) next

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| Base.map f xs

-- The function must not give an empty list for one that is not.
through :: Foldable t => ([a] -> [b]) -> t a -> NonEmpty b
through f = fromList . f . Base.toList

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = through Base.reverse
cycle = through Base.cycle

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator ~(x :| xs) = x :| concatMap (\y -> [separator, y]) xs

scanl :: Foldable t => (b -> a -> b) -> b -> t a -> NonEmpty b
scanl f z = through (Base.scanl f z)

scanr :: Foldable t => (a -> b -> b) -> b -> t a -> NonEmpty b
scanr f z = through (Base.scanr f z)

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = through (Base.scanl1 f)
scanr1 f = through (Base.scanr1 f)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = map fromList . through (List.transpose . Base.map toList)

inits, tails :: Foldable t => t a -> NonEmpty [a]
inits = through List.inits
tails = through List.tails

iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . Base.iterate f

repeat :: a -> NonEmpty a
repeat = fromList . Base.repeat

insert :: (Foldable t, Ord a) => a -> t a -> NonEmpty a
insert x = through (List.insert x)

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

xor :: NonEmpty Bool -> Bool
xor = foldl1 (/=)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = through (List.sortBy order)

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (compare `on` key)

take, drop :: Int -> NonEmpty a -> [a]
take n = Base.take n . toList
drop n = Base.drop n . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = Base.splitAt n . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = Base.takeWhile test . toList
dropWhile test = Base.dropWhile test . toList
filter test = Base.filter test . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = Base.span test . toList
break test = Base.break test . toList
partition test = List.partition test . toList

group :: (Foldable t, Eq a) => t a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable t => (a -> a -> Bool) -> t a -> [NonEmpty a]
groupBy same = Base.map fromList . List.groupBy same . Base.toList

groupWith :: (Foldable t, Eq b) => (a -> b) -> t a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (compare `on` key)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same items@(_ :| _) = through (groupBy same) items

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = groupBy1 ((==) `on` key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = groupWith1 key . sortWith key

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| List.nubBy same (Base.filter (not . same x) xs)

(!!) :: HasCallStack => NonEmpty a -> Int -> a
xs !! n = if n < 0 then errorWithoutStackTrace "NonEmpty.!! negative argument" else toList xs Base.!! n

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| Base.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
