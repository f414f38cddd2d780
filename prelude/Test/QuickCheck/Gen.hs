module Test.QuickCheck.Gen
  ( Gen (..), variant, sized, getSize, resize, scale, choose, chooseAny, chooseInt, chooseInteger, chooseEnum
  , chooseBoundedIntegral, generate, sample, sample', suchThat, suchThatMap, suchThatMaybe, oneof, frequency, elements
  , sublistOf, shuffle, growingElements, listOf, listOf1, vectorOf, infiniteListOf
  ) where

import Control.Monad
import Data.List (sortOn)
import Data.Maybe
import Prelude
import System.Random
import Test.QuickCheck.Random

-- From a seed and a size.
newtype Gen a = MkGen {unGen :: QCGen -> Int -> a}

instance Functor Gen where
  fmap change (MkGen make) = MkGen (\seed size -> change (make seed size))

instance Applicative Gen where
  pure value = MkGen (\_ _ -> value)
  (<*>) = ap

instance Monad Gen where
  MkGen make >>= next = MkGen (\seed size -> let (own, rest) = split seed in unGen (next (make own size)) rest size)

variant :: Integral n => n -> Gen a -> Gen a
variant number (MkGen make) = MkGen (make . follow (if whole < 0 then -2 * whole - 1 else 2 * whole))
  where
    whole = toInteger number
    follow 0 seed = fst (split seed)
    follow rest seed = follow (rest `div` 2) ((if even rest then fst else snd) (split (snd (split seed))))

sized :: (Int -> Gen a) -> Gen a
sized make = MkGen (\seed size -> unGen (make size) seed size)

getSize :: Gen Int
getSize = sized return

resize :: Int -> Gen a -> Gen a
resize size (MkGen make)
  | size < 0 = errorWithoutStackTrace "resize: the size is negative"
  | otherwise = MkGen (\seed _ -> make seed size)

scale :: (Int -> Int) -> Gen a -> Gen a
scale change inner = sized (\size -> resize (change size) inner)

choose :: Random a => (a, a) -> Gen a
choose range = MkGen (\seed _ -> fst (randomR range seed))

chooseAny :: Random a => Gen a
chooseAny = MkGen (\seed _ -> fst (random seed))

chooseInt :: (Int, Int) -> Gen Int
chooseInt = choose

chooseInteger :: (Integer, Integer) -> Gen Integer
chooseInteger = choose

chooseEnum :: Enum a => (a, a) -> Gen a
chooseEnum (low, high) = fmap toEnum (choose (fromEnum low, fromEnum high))

chooseBoundedIntegral :: (Bounded a, Integral a) => (a, a) -> Gen a
chooseBoundedIntegral (low, high) = fmap fromInteger (choose (toInteger low, toInteger high))

generate :: Gen a -> IO a
generate (MkGen make) = fmap (\seed -> make seed 30) newQCGen

sample' :: Gen a -> IO [a]
sample' inner = generate (mapM (`resize` inner) [0, 2 .. 20])

sample :: Show a => Gen a -> IO ()
sample inner = sample' inner >>= mapM_ print

suchThatMaybe :: Gen a -> (a -> Bool) -> Gen (Maybe a)
suchThatMaybe inner holds = sized (\size -> firstOf [size .. 2 * size])
  where
    firstOf [] = return Nothing
    firstOf (size : larger) = resize size inner >>= \value -> if holds value then return (Just value) else firstOf larger

suchThat :: Gen a -> (a -> Bool) -> Gen a
suchThat inner holds = suchThatMaybe inner holds >>= maybe (scale (+ 1) (suchThat inner holds)) return

suchThatMap :: Gen a -> (a -> Maybe b) -> Gen b
suchThatMap inner convert = fmap fromJust (suchThat (fmap convert inner) isJust)

elements :: [a] -> Gen a
elements [] = errorWithoutStackTrace "QuickCheck has nothing to choose from"
elements values = fmap (values !!) (choose (0, length values - 1))

oneof :: [Gen a] -> Gen a
oneof = join . elements

frequency :: [(Int, Gen a)] -> Gen a
frequency weighted
  | total <= 0 || any ((< 0) . fst) weighted = errorWithoutStackTrace "frequency: a weight is negative, or none is positive"
  | otherwise = choose (1, total) >>= \point -> head [inner | (upTo, (_, inner)) <- zip sums weighted, point <= upTo]
  where
    sums = scanl1 (+) (map fst weighted)
    total = sum (map fst weighted)

sublistOf :: [a] -> Gen [a]
sublistOf = filterM (const chooseAny)

shuffle :: [a] -> Gen [a]
shuffle values = fmap (map snd . sortOn fst . (`zip` values)) (infiniteListOf (chooseAny :: Gen Int))

growingElements :: [a] -> Gen a
growingElements values = sized (\size -> elements (take (1 + size * length values `div` 100) values))

listOf, listOf1, infiniteListOf :: Gen a -> Gen [a]
listOf inner = sized (\size -> choose (0, size)) >>= (`vectorOf` inner)
listOf1 inner = sized (\size -> choose (1, max 1 size)) >>= (`vectorOf` inner)
infiniteListOf = sequence . repeat

vectorOf :: Int -> Gen a -> Gen [a]
vectorOf = replicateM
