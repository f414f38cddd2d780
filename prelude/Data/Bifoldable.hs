module Data.Bifoldable
  ( Bifoldable (..), bitraverse_, bifor_, bimapM_, biforM_, bisequenceA_, bisequence_, biList, binull, bilength
  , bielem, biany, biall, biconcatMap
  ) where

import Chf.Base
import Data.Functor.Const

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr f g end = foldr ($) end . bifoldMap (\x -> [f x]) (\y -> [g y])
  bifoldl f g start = foldl (flip ($)) start . bifoldMap (\x -> [(`f` x)]) (\y -> [(`g` y)])

instance Bifoldable (,) where
  bifoldMap f g ~(x, y) = f x <> g y

instance Bifoldable ((,,) x) where
  bifoldMap f g ~(_, x, y) = f x <> g y

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ = f . getConst

bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items
biforM_ = bifor_

bisequenceA_, bisequence_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequenceA_ = bitraverse_ id id
bisequence_ = bisequenceA_

biList :: Bifoldable t => t a a -> [a]
biList = bifoldr (:) (:) []

binull :: Bifoldable t => t a b -> Bool
binull = biall (const False) (const False)

bilength :: Bifoldable t => t a b -> Int
bilength = bifoldr (const (+ 1)) (const (+ 1)) 0

bielem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = elem x . biList

biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany f g = bifoldr ((||) . f) ((||) . g) False
biall f g = bifoldr ((&&) . f) ((&&) . g) True

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap
