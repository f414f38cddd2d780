{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
module Data.Vector
  ( Vector, MVector, sequence, sequence_, catMaybes
#include "library/VectorExports.h"
  ) where

#include "library/VectorImports.h"
import qualified Chf.Alternative as Alternative
import Data.Vector.Mutable (MVector)

type Stored a = ()

#define PACKING boxed
#define SETTLE (\_ result -> result)
#include "library/VectorType.h"

instance NFData a => NFData (Vector a) where
  rnf = rnfElements

instance Functor Vector where
  fmap = map

instance Foldable Vector where
  foldr = foldr
  foldl' = foldl'
  foldl1 = foldl1
  foldr1 = foldr1
  maximum = maximum
  minimum = minimum
  length = length
  null = null

instance Traversable Vector where
  traverse f = fmap fromList . traverse f . toList

instance Applicative Vector where
  pure = singleton
  functions <*> items = concatMap (`map` items) functions

instance Monad Vector where
  (>>=) = flip concatMap

instance MonadFail Vector where
  fail _ = empty

instance Alternative.Alternative Vector where
  empty = empty
  (<|>) = (++)

instance Alternative.MonadPlus Vector

sequence :: Monad m => Vector (m a) -> m (Vector a)
sequence = mapM id

sequence_ :: Monad m => Vector (m a) -> m ()
sequence_ = mapM_ id

catMaybes :: Vector (Maybe a) -> Vector a
catMaybes = mapMaybe id
