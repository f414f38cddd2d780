{-# LANGUAGE CPP #-}
module Data.Map.Merge.Strict
  ( WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched, merge, mergeA, runWhenMissing, runWhenMatched
  , dropMissing, preserveMissing, filterMissing, filterAMissing, mapMissing, mapMaybeMissing, traverseMissing
  , traverseMaybeMissing, zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched
  ) where

import Chf.Base
import Chf.Merge

#include "library/Merge.h"

stored :: v -> Maybe v
stored !x = Just x
