module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Chf.Alternative
import Chf.Base

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start items = go start (toList items)
  where
    go z [] = return z
    go z (x : xs) = f z x >>= \next -> go next xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f start items = foldlM (flip f) start (reverse (toList items))

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f items = go (toList items)
  where
    go [] = pure ()
    go (x : xs) = f x *> go xs

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ items f = traverse_ f items

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = traverse_ id actions
