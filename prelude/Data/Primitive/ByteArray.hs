{-# LANGUAGE TypeFamilies #-}
module Data.Primitive.ByteArray
  ( ByteArray, MutableByteArray, newByteArray, newPinnedByteArray, newAlignedPinnedByteArray
  , resizeMutableByteArray, readByteArray, writeByteArray, indexByteArray, emptyByteArray, byteArrayFromList
  , byteArrayFromListN, foldrByteArray, compareByteArrays, freezeByteArray, thawByteArray, unsafeFreezeByteArray
  , unsafeThawByteArray, copyByteArray, copyMutableByteArray, moveByteArray, setByteArray, fillByteArray
  , cloneByteArray, cloneMutableByteArray, sizeofByteArray, sizeofMutableByteArray, getSizeofMutableByteArray
  , sameMutableByteArray
  ) where

import Chf.Base
import Chf.ByteArray
import Chf.Packing
import Chf.Primitive
import Chf.Slice
import Chf.Store
import Control.Monad.Primitive ()
import Data.Word

outside :: a
outside = errorWithoutStackTrace "Data.Primitive.ByteArray: an index is out of bounds"

-- Gives the result if that many bytes at the offset are within the size.
within :: Int -> Int -> Int -> a -> a
within size offset count result = if offset >= 0 && count >= 0 && count <= size - offset then result else outside

newByteArray, newPinnedByteArray :: PrimMonad m => Int -> m (MutableByteArray (PrimState m))
newByteArray size = unsafeThawByteArray (ByteArray (primSliceRepeat size (packSlice AsWord8 "\0")))
newPinnedByteArray = newByteArray

newAlignedPinnedByteArray :: PrimMonad m => Int -> Int -> m (MutableByteArray (PrimState m))
newAlignedPinnedByteArray size _ = newByteArray size

resizeMutableByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> m (MutableByteArray (PrimState m))
resizeMutableByteArray old size = newByteArray size >>= \new ->
  new <$ copyMutableByteArray new 0 old 0 (min size (sizeofMutableByteArray old))

readByteArray :: forall a m. (Prim a, PrimMonad m) => MutableByteArray (PrimState m) -> Int -> m a
readByteArray (MutableByteArray store) at = case packing :: Packing a of
  Packing layout width -> fromIO (within (storeLength store) (at * width) width (readStore layout store (at * width)))

writeByteArray :: forall a m. (Prim a, PrimMonad m) => MutableByteArray (PrimState m) -> Int -> a -> m ()
writeByteArray (MutableByteArray store) at !x = case packing :: Packing a of
  Packing layout width ->
    fromIO (within (storeLength store) (at * width) width (writeStore layout store (at * width) x))

indexByteArray :: forall a. Prim a => ByteArray -> Int -> a
indexByteArray (ByteArray slice) at = case packing :: Packing a of
  Packing layout width -> within (sliceLength slice) (at * width) width (elementAt layout slice (at * width))

emptyByteArray :: ByteArray
emptyByteArray = mempty

byteArrayFromList :: forall a. Prim a => [a] -> ByteArray
byteArrayFromList items = case packing :: Packing a of Packing layout _ -> ByteArray (packSlice layout items)

byteArrayFromListN :: Prim a => Int -> [a] -> ByteArray
byteArrayFromListN _ = byteArrayFromList

foldrByteArray :: forall a b. Prim a => (a -> b -> b) -> b -> ByteArray -> b
foldrByteArray step end (ByteArray slice) = case packing :: Packing a of
  Packing layout width ->
    foldr step end (unpackSlice layout (takeSlice (sliceLength slice `quot` width * width) slice) [])

compareByteArrays :: ByteArray -> Int -> ByteArray -> Int -> Int -> Ordering
compareByteArrays one offset other offset' count =
  compare (cloneByteArray one offset count) (cloneByteArray other offset' count)

cloneByteArray :: ByteArray -> Int -> Int -> ByteArray
cloneByteArray (ByteArray slice) offset count =
  within (sliceLength slice) offset count (ByteArray (takeSlice count (dropSlice offset slice)))

freezeByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> Int -> m ByteArray
freezeByteArray (MutableByteArray store) offset count =
  fromIO (within (storeLength store) offset count (fmap ByteArray (freezeStore (partOfStore offset count store))))

unsafeFreezeByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> m ByteArray
unsafeFreezeByteArray array = freezeByteArray array 0 (sizeofMutableByteArray array)

thawByteArray :: PrimMonad m => ByteArray -> Int -> Int -> m (MutableByteArray (PrimState m))
thawByteArray array offset = unsafeThawByteArray . cloneByteArray array offset

unsafeThawByteArray :: PrimMonad m => ByteArray -> m (MutableByteArray (PrimState m))
unsafeThawByteArray (ByteArray slice) = fromIO (fmap MutableByteArray (newStore slice))

copyByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> ByteArray -> Int -> Int -> m ()
copyByteArray (MutableByteArray store) at source offset count = case cloneByteArray source offset count of
  ByteArray slice -> fromIO (within (storeLength store) at count (fillStore store at slice))

copyMutableByteArray, moveByteArray :: PrimMonad m
  => MutableByteArray (PrimState m) -> Int -> MutableByteArray (PrimState m) -> Int -> Int -> m ()
copyMutableByteArray target at source offset count =
  freezeByteArray source offset count >>= \part -> copyByteArray target at part 0 count
moveByteArray = copyMutableByteArray

setByteArray :: (Prim a, PrimMonad m) => MutableByteArray (PrimState m) -> Int -> Int -> a -> m ()
setByteArray target at count x = case byteArrayFromList [x] of
  ByteArray one ->
    copyByteArray target (at * sliceLength one) (ByteArray (primSliceRepeat count one)) 0 (count * sliceLength one)

fillByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> Int -> Word8 -> m ()
fillByteArray = setByteArray

cloneMutableByteArray ::
  PrimMonad m => MutableByteArray (PrimState m) -> Int -> Int -> m (MutableByteArray (PrimState m))
cloneMutableByteArray array offset count = freezeByteArray array offset count >>= unsafeThawByteArray

sizeofByteArray :: ByteArray -> Int
sizeofByteArray (ByteArray slice) = sliceLength slice

sizeofMutableByteArray :: MutableByteArray s -> Int
sizeofMutableByteArray (MutableByteArray store) = storeLength store

getSizeofMutableByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> m Int
getSizeofMutableByteArray = return . sizeofMutableByteArray

sameMutableByteArray :: MutableByteArray s -> MutableByteArray s -> Bool
sameMutableByteArray = (==)
