module Foreign.Marshal.Pool
  ( Pool, freePool, newPool, pooledMalloc, pooledMallocArray, pooledMallocArray0, pooledMallocBytes, pooledNew
  , pooledNewArray, pooledNewArray0, pooledRealloc, pooledReallocArray, pooledReallocArray0, pooledReallocBytes
  , withPool
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.Ptr
import Foreign.Storable

data Pool

freePool :: Pool -> IO ()
freePool = foreignMemory

newPool :: IO Pool
newPool = foreignMemory

pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc = foreignMemory

pooledMallocArray, pooledMallocArray0 :: Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray = foreignMemory
pooledMallocArray0 = foreignMemory

pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes = foreignMemory

pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew = foreignMemory

pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray = foreignMemory

pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 = foreignMemory

pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc = foreignMemory

pooledReallocArray, pooledReallocArray0 :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray = foreignMemory
pooledReallocArray0 = foreignMemory

pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes = foreignMemory

withPool :: (Pool -> IO b) -> IO b
withPool = foreignMemory
