-- Each wraps a function so that it gets only arguments that its documentation allows.
module Specimen.Preconditions where

import Data.Function (on)
import Data.List
import Data.Ord
import Specimen

ascending, descending, strictlyAscending, strictlyDescending :: Ord k => ([k] -> r) -> [k] -> r
ascending f = f . sort
descending f = f . sortOn Down
strictlyAscending f = ascending (f . nub)
strictlyDescending f = descending (f . nub)

ascendingKeys, descendingKeys, strictlyAscendingKeys, strictlyDescendingKeys :: Ord k => ([(k, a)] -> r) -> [(k, a)] -> r
ascendingKeys f = f . sortOn fst
descendingKeys f = f . sortOn (Down . fst)
strictlyAscendingKeys f = ascendingKeys (f . nubBy ((==) `on` fst))
strictlyDescendingKeys f = descendingKeys (f . nubBy ((==) `on` fst))

antitone :: Ord k => ((k -> Bool) -> r) -> k -> r
antitone f limit = f (< limit)

monotonic :: Shifted k => ((k -> k) -> r) -> r
monotonic f = f shifted

class Shifted k where
  shifted :: k -> k

instance Shifted Int where
  shifted = (+ 2)

instance Shifted Item where
  shifted (Item key mark) = Item (key + 2) mark

totalOrder :: ((Item -> Item -> Ordering) -> r) -> Bool -> r
totalOrder f isReversed = f (if isReversed then flip compare else compare)

-- Random text is seldom a value, so a reader also gets what `show` gives.
onShown :: Show a => (Int -> ReadS a) -> Int -> Maybe (a, Int, Bool) -> String -> [(a, String)]
onShown reader precedence value rest = reader precedence $ case value of
  Just (x, context, isEnclosed) -> showParen isEnclosed (showsPrec context x) rest
  Nothing -> rest

-- What is done to the unshared parts must not depend on how they are cut up.
piecewise :: (Functor t, Monoid (t c)) => (f -> (t a -> t c) -> (t b -> t c) -> r) -> f -> Maybe (a -> c) -> Maybe (b -> c) -> r
piecewise merge both first second = merge both (maybe (const mempty) fmap first) (maybe (const mempty) fmap second)

nonNegative :: (Int -> r) -> Int -> r
nonNegative f = f . abs

withinByte :: (Int -> r) -> Int -> r
withinByte f n = f (n `mod` 8)

negatable :: (Int -> r) -> Int -> r
negatable f = f . max (minBound + 1)

inBase :: Num a => (Integer -> a -> r) -> Integer -> a -> r
inBase f base x = f (2 + base `mod` 15) (abs x)

withoutKnot :: ((a -> b) -> r) -> b -> r
withoutKnot f = f . const

-- The seed counts down, so that the unfolding ends.
withFuel :: ((Item -> Maybe (a, Item)) -> Item -> r) -> (Item -> a) -> Item -> r
withFuel unfold f = unfold (\at@(Item left mark) -> if left <= 0 then Nothing else Just (f at, Item (left - 1) mark))

-- Random text is seldom a path.
newtype Path = Path String

instance Specimen Path where
  make source = Path (concat [oneOf (branch n source) (words "/ / / . . .. a bc .x .tar :") | n <- [1 .. below 7 source]])
  view source (Path path) = view source path

onPath :: (String -> r) -> Path -> r
onPath f (Path path) = f path

onPaths :: (String -> String -> r) -> Path -> Path -> r
onPaths f = onPath . onPath f

onPathList :: ([String] -> r) -> [Path] -> r
onPathList f = f . map (onPath id)
