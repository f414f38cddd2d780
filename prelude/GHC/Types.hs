{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Types
  ( Bool (..), Ordering (..), Int (..), Word (..), Char (..), Double (..), Float (..), IO (..), isTrue#, Type
  , Any, Coercible, Constraint, TYPE, RuntimeRep (..), SPEC (..)
  ) where

import Chf.Base
import Chf.NumberPrimops (isTrue#)
import Chf.Unlifted
import Data.Kind

-- It never reduces, and so is a type that the compiler knows nothing of.
type family Any where

-- Kinds are not checked, so these only need to be importable.
data TYPE representation

data RuntimeRep = LiftedRep | UnliftedRep | IntRep | WordRep | FloatRep | DoubleRep | AddrRep | TupleRep [RuntimeRep]

data SPEC = SPEC | SPEC2
