module Foreign.ForeignPtr
  ( ForeignPtr, FinalizerPtr, FinalizerEnvPtr, addForeignPtrFinalizer, addForeignPtrFinalizerEnv, castForeignPtr
  , finalizeForeignPtr, mallocForeignPtr, mallocForeignPtrBytes, newForeignPtr_, plusForeignPtr, touchForeignPtr
  , withForeignPtr
  , newForeignPtrEnv, mallocForeignPtrArray0
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.Ptr
import Foreign.Storable

newtype ForeignPtr a = ForeignPtr (Ptr a) deriving newtype (Eq, Ord, Show)

type FinalizerPtr a = FunPtr (Ptr a -> IO ())

type FinalizerEnvPtr env a = FunPtr (Ptr env -> Ptr a -> IO ())

addForeignPtrFinalizer :: FinalizerPtr a -> ForeignPtr a -> IO ()
addForeignPtrFinalizer = foreignMemory

addForeignPtrFinalizerEnv :: FinalizerEnvPtr env a -> Ptr env -> ForeignPtr a -> IO ()
addForeignPtrFinalizerEnv = foreignMemory

castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr = foreignMemory

finalizeForeignPtr, touchForeignPtr :: ForeignPtr a -> IO ()
finalizeForeignPtr = foreignMemory
touchForeignPtr = foreignMemory

mallocForeignPtr :: Storable a => IO (ForeignPtr a)
mallocForeignPtr = foreignMemory

mallocForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes = foreignMemory

newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ = foreignMemory

plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr = foreignMemory

withForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr = foreignMemory

newForeignPtrEnv :: FinalizerEnvPtr env a -> Ptr env -> Ptr a -> IO (ForeignPtr a)
newForeignPtrEnv = foreignMemory

mallocForeignPtrArray0 :: Storable a => Int -> IO (ForeignPtr a)
mallocForeignPtrArray0 = foreignMemory
