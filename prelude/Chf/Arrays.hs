{-# LANGUAGE CPP #-}
-- The classes of arrays.
module Chf.Arrays (IArray (..), UArray, Unboxed (..), MArray (..), cellsFrom, arrEleBottom) where

import Chf.Base
import Data.Int
import Data.Word
import GHC.Arr hiding (numElements, unsafeAt)
import qualified GHC.Arr as Boxed

class IArray a e where
  boxed :: a i e -> Array i e
  fromBoxed :: Array i e -> a i e
  -- What an element is that nothing defines, if it is not an error.
  blank :: a i e -> Maybe e
  numElements :: Ix i => a i e -> Int
  unsafeAt :: Ix i => a i e -> Int -> e
  numElements = Boxed.numElements . boxed
  unsafeAt = Boxed.unsafeAt . boxed

instance IArray Array e where
  boxed table = table
  fromBoxed table = table
  blank _ = Nothing

-- Every element is evaluated.
newtype UArray i e = UArray (Array i e) deriving (Eq, Ord)

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence (UArray table) = showsPrec precedence table

instance (Ix i, Read i, Read e, Unboxed e) => Read (UArray i e) where
  readsPrec precedence text = [(fromBoxed table, rest) | (table, rest) <- readsPrec precedence text]

instance Unboxed e => IArray UArray e where
  boxed (UArray table) = table
  fromBoxed table = foldr seq (UArray table) (elems table)
  blank _ = Just zeroed

class Unboxed e where
  zeroed :: e

instance Unboxed Bool where
  zeroed = False

instance Unboxed Char where
  zeroed = '\0'

#define EACH(T) instance Unboxed T where zeroed = 0
#include "chf-widths.h"

instance Unboxed Double where
  zeroed = 0

instance Unboxed Float where
  zeroed = 0

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  readArray :: Ix i => a i e -> i -> m e
  writeArray :: Ix i => a i e -> i -> e -> m ()
  -- By the offset from the first element.
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  getNumElements :: Ix i => a i e -> m Int
  unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  readArray table i = getBounds table >>= \limits -> unsafeRead table (index limits i)
  writeArray table i x = getBounds table >>= \limits -> unsafeWrite table (index limits i) x
  unsafeRead table n = getBounds table >>= \limits -> readArray table (range limits !! n)
  unsafeWrite table n x = getBounds table >>= \limits -> writeArray table (range limits !! n) x
  getNumElements = fmap rangeSize . getBounds
  newArray_ limits = newArray limits arrEleBottom
  unsafeNewArray_ = newArray_

arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "MArray: undefined array element"

cellsFrom :: (Ix i, Monad m) => (i, i) -> m cell -> m (Array i cell)
cellsFrom limits new = go (rangeSize limits) []
  where
    go count cells
      | count <= 0 = return $! listArray limits cells
      | otherwise = new >>= \cell -> go (count - 1) (cell : cells)
