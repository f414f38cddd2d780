{-# LANGUAGE TypeFamilies #-}
module Data.Primitive.PrimArray
  ( PrimArray, MutablePrimArray, newPrimArray, resizeMutablePrimArray, readPrimArray, writePrimArray
  , indexPrimArray, freezePrimArray, thawPrimArray, unsafeFreezePrimArray, unsafeThawPrimArray, copyPrimArray
  , copyMutablePrimArray, setPrimArray, clonePrimArray, sizeofPrimArray, sizeofMutablePrimArray
  , getSizeofMutablePrimArray, sameMutablePrimArray, primArrayToList, primArrayFromList, primArrayFromListN
  , foldrPrimArray, foldlPrimArray', traversePrimArray_, mapPrimArray, generatePrimArray, replicatePrimArray
  , filterPrimArray, emptyPrimArray
  ) where

import Chf.Base hiding (PrimArray)
import Chf.NormalForm
import Chf.Packing
import Chf.Primitive
import Data.Primitive.ByteArray

newtype PrimArray a = PrimArray ByteArray deriving newtype (Semigroup, Monoid, NFData)

newtype MutablePrimArray s a = MutablePrimArray (MutableByteArray s) deriving (Eq)

instance (Prim a, Eq a) => Eq (PrimArray a) where
  one == other = primArrayToList one == primArrayToList other

instance (Prim a, Ord a) => Ord (PrimArray a) where
  compare one other = compare (primArrayToList one) (primArrayToList other)

instance (Prim a, Show a) => Show (PrimArray a) where
  showsPrec precedence items = showParen (precedence > 10) $
    showString "fromListN " . shows (sizeofPrimArray items) . showChar ' ' . shows (primArrayToList items)

widthIn :: forall f a. Prim a => f a -> Int
widthIn _ = case packing :: Packing a of Packing _ width -> width

newPrimArray :: forall m a. (PrimMonad m, Prim a) => Int -> m (MutablePrimArray (PrimState m) a)
newPrimArray count = fmap MutablePrimArray (newByteArray (count * widthIn ([] :: [a])))

resizeMutablePrimArray ::
  (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> m (MutablePrimArray (PrimState m) a)
resizeMutablePrimArray array@(MutablePrimArray bytes) count =
  fmap MutablePrimArray (resizeMutableByteArray bytes (count * widthIn array))

readPrimArray :: (Prim a, PrimMonad m) => MutablePrimArray (PrimState m) a -> Int -> m a
readPrimArray (MutablePrimArray bytes) = readByteArray bytes

writePrimArray :: (Prim a, PrimMonad m) => MutablePrimArray (PrimState m) a -> Int -> a -> m ()
writePrimArray (MutablePrimArray bytes) = writeByteArray bytes

indexPrimArray :: Prim a => PrimArray a -> Int -> a
indexPrimArray (PrimArray bytes) = indexByteArray bytes

freezePrimArray :: (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> Int -> m (PrimArray a)
freezePrimArray array@(MutablePrimArray bytes) first count =
  fmap PrimArray (freezeByteArray bytes (first * widthIn array) (count * widthIn array))

thawPrimArray :: (PrimMonad m, Prim a) => PrimArray a -> Int -> Int -> m (MutablePrimArray (PrimState m) a)
thawPrimArray array first = unsafeThawPrimArray . clonePrimArray array first

unsafeFreezePrimArray :: PrimMonad m => MutablePrimArray (PrimState m) a -> m (PrimArray a)
unsafeFreezePrimArray (MutablePrimArray bytes) = fmap PrimArray (unsafeFreezeByteArray bytes)

unsafeThawPrimArray :: PrimMonad m => PrimArray a -> m (MutablePrimArray (PrimState m) a)
unsafeThawPrimArray (PrimArray bytes) = fmap MutablePrimArray (unsafeThawByteArray bytes)

copyPrimArray :: (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> PrimArray a -> Int -> Int -> m ()
copyPrimArray (MutablePrimArray target) at array@(PrimArray source) first count =
  copyByteArray target (at * widthIn array) source (first * widthIn array) (count * widthIn array)

copyMutablePrimArray :: (PrimMonad m, Prim a)
  => MutablePrimArray (PrimState m) a -> Int -> MutablePrimArray (PrimState m) a -> Int -> Int -> m ()
copyMutablePrimArray target at source first count =
  freezePrimArray source first count >>= \part -> copyPrimArray target at part 0 count

setPrimArray :: (Prim a, PrimMonad m) => MutablePrimArray (PrimState m) a -> Int -> Int -> a -> m ()
setPrimArray (MutablePrimArray bytes) = setByteArray bytes

clonePrimArray :: Prim a => PrimArray a -> Int -> Int -> PrimArray a
clonePrimArray array@(PrimArray bytes) first count =
  PrimArray (cloneByteArray bytes (first * widthIn array) (count * widthIn array))

sizeofPrimArray :: Prim a => PrimArray a -> Int
sizeofPrimArray array@(PrimArray bytes) = sizeofByteArray bytes `quot` widthIn array

sizeofMutablePrimArray :: Prim a => MutablePrimArray s a -> Int
sizeofMutablePrimArray array@(MutablePrimArray bytes) = sizeofMutableByteArray bytes `quot` widthIn array

getSizeofMutablePrimArray :: (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> m Int
getSizeofMutablePrimArray = return . sizeofMutablePrimArray

sameMutablePrimArray :: MutablePrimArray s a -> MutablePrimArray s a -> Bool
sameMutablePrimArray = (==)

primArrayToList :: Prim a => PrimArray a -> [a]
primArrayToList = foldrPrimArray (:) []

primArrayFromList :: Prim a => [a] -> PrimArray a
primArrayFromList = PrimArray . byteArrayFromList

primArrayFromListN :: Prim a => Int -> [a] -> PrimArray a
primArrayFromListN _ = primArrayFromList

foldrPrimArray :: Prim a => (a -> b -> b) -> b -> PrimArray a -> b
foldrPrimArray step end (PrimArray bytes) = foldrByteArray step end bytes

foldlPrimArray' :: Prim a => (b -> a -> b) -> b -> PrimArray a -> b
foldlPrimArray' step start = foldl' step start . primArrayToList

traversePrimArray_ :: (Applicative f, Prim a) => (a -> f b) -> PrimArray a -> f ()
traversePrimArray_ f = foldrPrimArray ((*>) . f) (pure ())

mapPrimArray :: (Prim a, Prim b) => (a -> b) -> PrimArray a -> PrimArray b
mapPrimArray f = primArrayFromList . map f . primArrayToList

generatePrimArray :: Prim a => Int -> (Int -> a) -> PrimArray a
generatePrimArray count f = primArrayFromList (map f [0 .. count - 1])

replicatePrimArray :: Prim a => Int -> a -> PrimArray a
replicatePrimArray count = generatePrimArray count . const

filterPrimArray :: Prim a => (a -> Bool) -> PrimArray a -> PrimArray a
filterPrimArray holds = primArrayFromList . filter holds . primArrayToList

emptyPrimArray :: PrimArray a
emptyPrimArray = mempty
