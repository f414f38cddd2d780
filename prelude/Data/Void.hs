module Data.Void (Void, absurd, vacuous) where

import Chf.Base

data Void

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  show = absurd

instance Read Void where
  readsPrec _ _ = []

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Semigroup Void where
  x <> _ = x
  stimes = stimesIdempotent

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

absurd :: Void -> a
absurd nothing = nothing `seq` errorWithoutStackTrace "absurd: a value of type Void"
