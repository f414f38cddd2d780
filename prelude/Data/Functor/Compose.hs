module Data.Functor.Compose
  ( Compose (..)
  ) where

import Chf.Alternative
import Chf.Base
import Data.Functor.Classes

infixr 9 `Compose`

newtype Compose f g a = Compose { getCompose :: f (g a) } deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  Compose functions <*> Compose items = Compose (liftA2 (<*>) functions items)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose one <|> Compose other = Compose (one <|> other)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose one) (Compose other) = liftEq (liftEq same) one other

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose one) (Compose other) = liftCompare (liftCompare order) one other

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one many precedence =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one many) (liftShowList one many)) "Compose" precedence . getCompose

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadsPrec one many =
    readsData (readsUnaryWith (liftReadsPrec (liftReadsPrec one many) (liftReadList one many)) "Compose" Compose)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where
  readsPrec = readsPrec1
