module Data.Containers.ListUtils
  ( nubOrd, nubOrdOn, nubInt, nubIntOn
  ) where

import Chf.Base
import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn f = go Set.empty
  where
    go _ [] = []
    go seen (x : rest) =
      let key = f x in if key `Set.member` seen then go seen rest else x : go (Set.insert key seen) rest

nubInt :: [Int] -> [Int]
nubInt = nubOrd

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = nubOrdOn
