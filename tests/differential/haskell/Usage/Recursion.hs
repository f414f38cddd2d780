-- Functions that end only on arguments which are made to let them.
module Usage.Recursion where

import Control.Applicative
import Control.Arrow
import Control.Monad.ST
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import Data.List
import Data.List.NonEmpty (NonEmpty, some1)
import Data.Semigroup (cycle1)
import Specimen

fixed :: Item -> (Item -> Item) -> [Item]
fixed x f = fix ((x :) . map f)

cycled :: Item -> [Item] -> [Item]
cycled x xs = cycle1 (x : xs)

firstSuffix :: ([Item] -> Bool) -> [Item] -> [Item]
firstSuffix test = until (\xs -> null xs || test xs) tail

knot :: Functor m => m Item -> [Item] -> m [Item]
knot action later = fmap (: take 2 later) action

fixedInList :: [Item] -> [[Item]]
fixedInList = mfix . knot

fixedInStack :: StateT Item (WriterT [Item] (MaybeT IO)) Item -> StateT Item (WriterT [Item] (MaybeT IO)) [Item]
fixedInStack = mfix . knot

fixedInST :: ST RealWorld Item -> ST RealWorld [Item]
fixedInST = fixST . knot

looped :: Item -> [Item]
looped = loop (\(x, later) -> (later, x : later))

loopedInList :: (Item -> [Item]) -> Item -> [[Item]]
loopedInList f = runKleisli (loop (Kleisli (\(x, later) -> [(later, y : later) | y <- f x])))

next :: StateT [Item] [] Item
next = StateT (maybe [] pure . uncons)

several, atLeastOne :: [Item] -> [([Item], [Item])]
several = runStateT (many next)
atLeastOne = runStateT (some next)

inhabited :: [Item] -> [(NonEmpty Item, [Item])]
inhabited = runStateT (some1 next)

drained :: [Item] -> (Maybe (), [Item])
drained = runWriter . runMaybeT . evalStateT (forever (StateT (MaybeT . return . uncons) >>= tell . pure))
