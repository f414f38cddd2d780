{-# LANGUAGE DeriveTraversable #-}
-- Types of each shape that deriving treats in its own way. Doubles bring in NaN.
module Usage.Derived where

import Data.Ix

infixr 5 :+:

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Single = Single deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Cell = Cell Colour Bool deriving (Eq, Ord, Show, Read, Bounded, Ix)

data Point = Point Double Bool Double deriving (Eq, Ord, Show, Read)

data Few = None | One Double | Two Bool Double deriving (Eq, Ord, Show, Read)

data Many = A | B Double | C Bool Double | D | E Int | F | Int :+: Double | Int `G` Int deriving (Eq, Ord, Show, Read)

newtype Wrapped = Wrapped Double deriving (Eq, Ord, Show, Read)

data Record = Record { count :: Int, (%%) :: Maybe Double, _name' :: String } deriving (Eq, Ord, Show, Read)

data Holders = Holders (Double, Double) (Either Double Bool) [Double] deriving (Eq, Ord)

data Bag a = Empty | Bag a Int (Maybe a) | Nested [(a, Bool)] a deriving (Functor, Foldable, Traversable)
