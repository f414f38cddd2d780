-- Arrays of boxed elements.
module Chf.BoxedArray
  ( Array (..), array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  , numElements, unsafeAt, offset, checked
  ) where

import Chf.Base
import Data.Ix ()

infixl 9 !, //

-- The bounds, the number of elements, and the elements.
data Array i e = Array !(i, i) !Int !(PrimArray e)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = Array limits size (primArrayFromPairs size missing (offsets limits size pairs))
  where size = rangeSize limits

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits elements = filled limits (rangeSize limits) (elements ++ repeat missing)

numElements :: Array i e -> Int
numElements (Array _ size _) = size

-- By the offset from the first element, which is checked all the same.
unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ size elements) n = primArrayIndex elements (offset (0, size - 1) size n)

filled :: (i, i) -> Int -> [e] -> Array i e
filled limits size elements = drop (size - 1) elements `seq` Array limits size (primArrayFromList size elements)

missing :: e
missing = errorWithoutStackTrace "(Array.!): undefined array element"

-- Checks against the size as well, since an Ix instance may be wrong.
offset :: (HasCallStack, Ix i) => (i, i) -> Int -> i -> Int
offset limits size i = checked size (index limits i)

checked :: HasCallStack => Int -> Int -> Int
checked size n
  | 0 <= n && n < size = n
  | otherwise = errorWithoutStackTrace ("Error in array index; " ++ show n ++ " not in range [0.." ++ show size ++ ")")

-- Evaluates the whole list and every offset, as the primitives require, and reverses it.
offsets :: Ix i => (i, i) -> Int -> [(i, e)] -> [(Int, e)]
offsets limits size pairs = go [] pairs
  where
    go done [] = done
    go done ((i, x) : rest) = let !n = offset limits size i in go ((n, x) : done) rest

(!) :: (HasCallStack, Ix i) => Array i e -> i -> e
Array limits size store ! i = primArrayIndex store (offset limits size i)

bounds :: Array i e -> (i, i)
bounds (Array limits _ _) = limits

indices :: Ix i => Array i e -> [i]
indices table = range (bounds table)

elems :: Array i e -> [e]
elems (Array _ size store) = go 0
  where go n = if n < size then primArrayIndex store n : go (n + 1) else []

backwards :: Array i e -> [e]
backwards (Array _ size store) = map (primArrayIndex store) [size - 1, size - 2 .. 0]

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
Array limits size store // pairs = Array limits size (primArrayUpdate store (offsets limits size pairs))

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray combine start limits pairs = accum combine (listArray limits (repeat start)) pairs

-- Each pass copies the array, so it takes at least that many pairs. The others need not be held meanwhile.
accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum combine (Array limits size start) pairs = Array limits size (pass start pairs)
  where
    pass !store rest = if null rest then store else gather store (max 1024 size) [] rest
    gather store room done ((i, x) : rest)
      | room > (0 :: Int) = let !n = offset limits size i in gather store (room - 1) ((n, x) : done) rest
    gather store _ done rest = pass (primArrayUpdate store (totals store (primArrayGroup size done) 0 [])) rest
    totals store !groups n done
      | n == size = done
      | otherwise = case primArrayIndex groups n of
          [] -> totals store groups (n + 1) done
          x : xs ->
            let !total = foldl' combine (combine (primArrayIndex store n) x) xs
            in totals store groups (n + 1) ((n, total) : done)

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

instance (Ix i, Eq e) => Eq (Array i e) where
  x == y = null x && null y || bounds x == bounds y && elems x == elems y

instance (Ix i, Ord e) => Ord (Array i e) where
  compare x y = compare (assocs x) (assocs y)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence table = showParen (precedence > 9) $
    showString "array " . showsPrec 11 (bounds table) . showChar ' ' . showsPrec 11 (assocs table)

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec precedence = readParen (precedence > 9) $ \text ->
    [(array limits pairs, rest) | s <- readToken "array" text, (limits, t) <- reads s, (pairs, rest) <- reads t]

instance Functor (Array i) where
  fmap f table@(Array limits size _) = filled limits size (map f (elems table))

instance Foldable (Array i) where
  foldr f z table = foldr f z (elems table)
  foldl f z table = foldr (flip f) z (backwards table)
  foldr1 f table = if null table then errorWithoutStackTrace "foldr1: empty Array" else foldr1 f (elems table)
  foldl1 f table = if null table then errorWithoutStackTrace "foldl1: empty Array" else foldr1 (flip f) (backwards table)
  toList = elems
  length (Array _ size _) = size

instance Traversable (Array i) where
  traverse f table@(Array limits size _) = fmap (filled limits size) (traverse f (elems table))
