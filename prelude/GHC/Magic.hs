{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Magic
  ( inline, noinline, lazy, oneShot, runRW#
  ) where

import Chf.Unlifted

inline, noinline, lazy :: a -> a
inline x = x
noinline x = x
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f

runRW# :: (State# RealWorld -> a) -> a
runRW# step = step realWorld#
