{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Types
  ( Bool (..), Ordering (..), Int (..), Word (..), Char (..), Double (..), Float (..), IO (..), isTrue#, Type
  , Constraint, TYPE, RuntimeRep (..), SPEC (..)
  ) where

import Chf.Base
import Chf.NumberPrimops (isTrue#)
import Chf.Unlifted
import Data.Kind

-- Kinds are not checked, so these only need to be importable.
data TYPE representation

data RuntimeRep = LiftedRep | UnliftedRep | IntRep | WordRep | FloatRep | DoubleRep | AddrRep | TupleRep [RuntimeRep]

data SPEC = SPEC | SPEC2
