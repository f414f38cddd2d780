module Data.Functor.Identity (Identity (..)) where

import Chf.Applied
import Chf.Base
import Chf.Fix

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded, Enum, Ix, Integral, Num, Real, Fractional, RealFrac, Floating, RealFloat)
  deriving (Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showsApplied "Identity" precedence x

instance Read a => Read (Identity a) where
  readsPrec = readsApplied "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  _ *> y = y

instance Monad Identity where
  Identity x >>= f = f x

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)
