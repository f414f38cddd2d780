module Foreign.Marshal.Array
  ( advancePtr, allocaArray, allocaArray0, callocArray, callocArray0, copyArray, lengthArray0, mallocArray
  , mallocArray0, moveArray, newArray, newArray0, peekArray, peekArray0, pokeArray, pokeArray0, reallocArray
  , reallocArray0, withArray, withArray0, withArrayLen, withArrayLen0
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.Ptr
import Foreign.Storable

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
advancePtr = foreignMemory

allocaArray, allocaArray0 :: Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray = foreignMemory
allocaArray0 = foreignMemory

callocArray, callocArray0, mallocArray, mallocArray0 :: Storable a => Int -> IO (Ptr a)
callocArray = foreignMemory
callocArray0 = foreignMemory
mallocArray = foreignMemory
mallocArray0 = foreignMemory

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray = foreignMemory
moveArray = foreignMemory

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 = foreignMemory

newArray :: Storable a => [a] -> IO (Ptr a)
newArray = foreignMemory

newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 = foreignMemory

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray = foreignMemory

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 = foreignMemory

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray = foreignMemory

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 = foreignMemory

reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray = foreignMemory
reallocArray0 = foreignMemory

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray = foreignMemory

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 = foreignMemory

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen = foreignMemory

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 = foreignMemory
