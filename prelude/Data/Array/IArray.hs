module Data.Array.IArray
  ( IArray, Ix (..), Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Chf.Arrays
import Chf.Base
import Chf.BoxedArray (Array, offset)
import qualified Chf.BoxedArray as Boxed

infixl 9 !, //

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array = fromPairs

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray = fromElements

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray combine start limits pairs = fromBoxed (Boxed.accumArray combine start limits pairs)

(!) :: (HasCallStack, IArray a e, Ix i) => a i e -> i -> e
table ! i = elementOf table (offset (limitsOf table) (numElements table) i)

bounds :: (IArray a e, Ix i) => a i e -> (i, i)
bounds = limitsOf

indices :: (IArray a e, Ix i) => a i e -> [i]
indices table = range (bounds table)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems table = go 0
  where go n = if n < numElements table then withElement table n (: go (n + 1)) else []

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
(//) = updated

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum combine table pairs = fromBoxed (Boxed.accum combine (boxed table) pairs)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f table = fromBoxed (fmap f (boxed table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = fromBoxed (Boxed.ixmap limits f (boxed table))
