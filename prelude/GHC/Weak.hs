{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Weak
  ( Weak (Weak), mkWeak, deRefWeak, finalize
  ) where

import Chf.EffectPrimops (Weak# (..))
import System.Mem.Weak

pattern Weak :: Weak# v -> Weak v
pattern Weak pointer <- (Weak# -> !pointer) where Weak (Weak# pointer) = pointer
