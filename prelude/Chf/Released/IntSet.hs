-- Data.IntSet as version 0.1 had it.
module Chf.Released.IntSet (IntSet, module Data.Set) where

import Chf.Base (Int)
import Data.Set hiding (Set)
import qualified Data.Set as Set

type IntSet = Set.Set Int
