module Control.Applicative.Backwards (Backwards (..)) where

import Chf.Alternative
import Chf.Base

newtype Backwards f a = Backwards { forwards :: f a } deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  Backwards function <*> Backwards argument = Backwards (liftA2 (flip ($)) argument function)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards first <|> Backwards second = Backwards (first <|> second)
