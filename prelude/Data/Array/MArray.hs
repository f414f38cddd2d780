module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_, readArray, writeArray), Ix (..), newListArray, getElems, getAssocs
  , mapArray, mapIndices, freeze, thaw
  ) where

import Chf.Arrays
import Chf.Base
import Data.Array.IArray

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits elements = do
  table <- newArray_ limits
  sequence_ (zipWith (writeArray table) (range limits) elements)
  return table

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems table = getBounds table >>= go [] . range
  where
    go done [] = return (reverse done)
    go done (i : rest) = readArray table i >>= \x -> go (x : done) rest

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = getBounds table >>= \limits -> fmap (zip (range limits)) (getElems table)

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f table = getBounds table >>= \limits -> getElems table >>= newListArray limits . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f table = mapM (readArray table . f) (range limits) >>= newListArray limits

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = getBounds table >>= \limits -> case packedCopy table of
  Just copy -> copy >>= \packed -> return $! fromPacked limits packed
  Nothing -> getElems table >>= \elements -> return $! listArray limits elements

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)
