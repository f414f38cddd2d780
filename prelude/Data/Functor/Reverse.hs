module Data.Functor.Reverse (Reverse (..)) where

import Chf.Base
import Control.Applicative.Backwards

newtype Reverse f a = Reverse { getReverse :: f a } deriving newtype (Functor, Applicative, Monad)

instance Foldable f => Foldable (Reverse f) where
  foldr step end = foldl (flip step) end . getReverse
  foldl step start = foldr (flip step) start . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse
