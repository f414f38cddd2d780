module Data.Array
  ( Ix (..), Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import GHC.Arr
