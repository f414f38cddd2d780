{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Exts
  ( module GHC.Prim, module GHC.Magic, Int (..), Word (..), Char (..), Double (..), Float (..), isTrue#
  , RuntimeRep (..), SPEC (..), Any, Coercible, coerce, Constraint, IsString (..), Down (..), build, augment, sortWith, groupWith, the
  , maxTupleSize, IsList (..)
  ) where

import Chf.Base hiding (seq, toList)
import Chf.IsList
import Chf.ListLike ()
import Data.List (groupBy, sortOn)
import Data.Ord (Down (..))
import Data.String
import GHC.Magic
import GHC.Prim
import GHC.Types hiding (TYPE)

build :: ((a -> [a] -> [a]) -> [a] -> [a]) -> [a]
build produce = augment produce []

augment :: ((a -> [a] -> [a]) -> [a] -> [a]) -> [a] -> [a]
augment produce = produce (:)

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith = sortOn

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : rest) = if all (== x) rest then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"

maxTupleSize :: Int
maxTupleSize = 62
