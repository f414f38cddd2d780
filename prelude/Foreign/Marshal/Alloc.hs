module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, calloc, callocBytes, finalizerFree, free, malloc, mallocBytes, realloc
  , reallocBytes
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.ForeignPtr (FinalizerPtr)
import Foreign.Ptr
import Foreign.Storable

alloca :: Storable a => (Ptr a -> IO b) -> IO b
alloca = foreignMemory

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes = foreignMemory

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned = foreignMemory

calloc, malloc :: Storable a => IO (Ptr a)
calloc = foreignMemory
malloc = foreignMemory

callocBytes, mallocBytes :: Int -> IO (Ptr a)
callocBytes = foreignMemory
mallocBytes = foreignMemory

finalizerFree :: FinalizerPtr a
finalizerFree = foreignMemory

free :: Ptr a -> IO ()
free = foreignMemory

realloc :: Storable b => Ptr a -> IO (Ptr b)
realloc = foreignMemory

reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes = foreignMemory
