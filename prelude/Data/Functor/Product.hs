module Data.Functor.Product
  ( Product (..)
  ) where

import Chf.Alternative
import Chf.Base
import Data.Functor.Classes

data Product f g a = Pair (f a) (g a) deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair one other >>= next =
    Pair (one >>= \x -> case next x of Pair y _ -> y) (other >>= \x -> case next x of Pair _ y -> y)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one many precedence (Pair x y) =
    showsBinaryWith (liftShowsPrec one many) (liftShowsPrec one many) "Pair" precedence x y

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadsPrec one many = readsData (readsBinaryWith (liftReadsPrec one many) (liftReadsPrec one many) "Pair" Pair)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Product f g a) where
  readsPrec = readsPrec1
