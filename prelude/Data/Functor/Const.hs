module Data.Functor.Const (Const (..)) where

import Chf.Applied
import Chf.Base

newtype Const a b = Const { getConst :: a }
  deriving (Eq, Ord, Bounded, Enum, Ix, Integral, Num, Real, Fractional, RealFrac, Floating, RealFloat)
  deriving (Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showsApplied "Const" precedence x

instance Read a => Read (Const a b) where
  readsPrec = readsApplied "Const" Const

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
