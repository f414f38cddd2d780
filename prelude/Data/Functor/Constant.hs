module Data.Functor.Constant (Constant (..)) where

import Chf.Applied
import Chf.Base

newtype Constant a b = Constant { getConstant :: a }
  deriving (Eq, Ord, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid)

instance Show a => Show (Constant a b) where
  showsPrec precedence = showsApplied "Constant" precedence . getConstant

instance Monoid a => Applicative (Constant a) where
  pure _ = mempty
  Constant one <*> Constant other = Constant (one <> other)
