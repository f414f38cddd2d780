-- What a merge of two maps does with a key that one of them has, or both.
module Chf.Merge
  ( WhenMissing (..), WhenMatched (..), SimpleWhenMissing, SimpleWhenMatched, runWhenMissing, runWhenMatched
  , dropMissing, preserveMissing, filterMissing, filterAMissing, merge, mergeA
  ) where

import Chf.Base
import Chf.Tree
import Data.Functor.Identity

data WhenMissing f k x y = DropMissing | WhenMissing (k -> x -> f (Maybe y))

newtype WhenMatched f k x y z = WhenMatched (k -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: Applicative f => WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing DropMissing = \_ _ -> pure Nothing
runWhenMissing (WhenMissing tactic) = tactic

runWhenMatched :: WhenMatched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched tactic) = tactic

dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = DropMissing

preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing (\_ -> pure . Just)

filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing holds = filterAMissing (\key -> pure . holds key)

filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing holds = WhenMissing (\key x -> fmap (\isKept -> if isKept then Just x else Nothing) (holds key x))

merge :: Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c
  -> Map k a -> Map k b -> Map k c
merge onlyFirst onlySecond both one = runIdentity . mergeA onlyFirst onlySecond both one

-- The effects come in the order of the keys.
mergeA :: (Applicative f, Ord k) => WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c
  -> Map k a -> Map k b -> f (Map k c)
mergeA onlyFirst onlySecond (WhenMatched both) one other = fmap collected (sequenceA (go (entries one) (entries other)))
  where
    entries :: Map k a -> [(k, a)]
    entries = foldrWithKey (\key x rest -> (key, x) : rest) []
    go xs [] = alone onlyFirst xs
    go [] ys = alone onlySecond ys
    go xs@(first@(key, x) : xs') ys@(second@(key', y) : ys') = case compare key key' of
      LT -> alone onlyFirst [first] ++ go xs' ys
      GT -> alone onlySecond [second] ++ go xs ys'
      EQ -> fmap ((,) key) (both key x y) : go xs' ys'
    collected results = fromDistinctAscList [(key, z) | (key, Just z) <- results]

alone :: Functor f => WhenMissing f k x y -> [(k, x)] -> [f (k, Maybe y)]
alone DropMissing _ = []
alone (WhenMissing tactic) entries = [fmap ((,) key) (tactic key x) | (key, x) <- entries]
