-- The functions whose arguments must be polymorphic.
module Usage.ST where

import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef
import Specimen

modified :: Item -> (Item -> Item) -> Item
modified start f = runST (newSTRef start >>= \cell -> modifySTRef cell f >> readSTRef cell)

boxed :: (Item, Item) -> [Item] -> Array Item Item
boxed limits items = runSTArray (newListArray limits items)

unboxed :: (Item, Item) -> [Int] -> UArray Item Int
unboxed limits numbers = runSTUArray (newListArray limits numbers)
