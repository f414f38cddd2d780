module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<), Predicate (..), Comparison (..), defaultComparison
  , Equivalence (..), defaultEquivalence, comparisonEquivalence, Op (..)
  ) where

import Chf.Base
import Data.Functor.Const
import Data.Proxy

infixl 4 >$, $<, >$<, >$$<

class Contravariant f where
  contramap :: (b -> a) -> f a -> f b
  (>$) :: a -> f a -> f b
  (>$) = contramap . const

phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

newtype Predicate a = Predicate { getPredicate :: a -> Bool }

instance Contravariant Predicate where
  contramap f (Predicate holds) = Predicate (holds . f)

instance Semigroup (Predicate a) where
  Predicate one <> Predicate other = Predicate (\x -> one x && other x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

newtype Comparison a = Comparison { getComparison :: a -> a -> Ordering } deriving newtype (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (\x y -> order (f x) (f y))

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

newtype Equivalence a = Equivalence { getEquivalence :: a -> a -> Bool }

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (\x y -> same (f x) (f y))

instance Semigroup (Equivalence a) where
  Equivalence one <> Equivalence other = Equivalence (\x y -> one x y && other x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

newtype Op a b = Op { getOp :: b -> a } deriving newtype (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)
