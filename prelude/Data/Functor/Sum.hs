module Data.Functor.Sum
  ( Sum (..)
  ) where

import Chf.Base
import Data.Functor.Classes

data Sum f g a = InL (f a) | InR (g a) deriving (Functor, Foldable, Traversable)

sides :: Sum f g a -> Either (f a) (g a)
sides (InL x) = Left x
sides (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same one other = liftEq2 (liftEq same) (liftEq same) (sides one) (sides other)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order one other = liftCompare2 (liftCompare order) (liftCompare order) (sides one) (sides other)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one many precedence (InL x) = showsUnaryWith (liftShowsPrec one many) "InL" precedence x
  liftShowsPrec one many precedence (InR y) = showsUnaryWith (liftShowsPrec one many) "InR" precedence y

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadsPrec one many = readsData $ \word text ->
    readsUnaryWith (liftReadsPrec one many) "InL" InL word text
      ++ readsUnaryWith (liftReadsPrec one many) "InR" InR word text

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where
  readsPrec = readsPrec1
