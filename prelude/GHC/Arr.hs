module GHC.Arr
  ( Ix (..), Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  , numElements, unsafeAt
  ) where

import Chf.Base
import Chf.BoxedArray
