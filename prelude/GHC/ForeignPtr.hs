module GHC.ForeignPtr
  ( module Foreign.ForeignPtr, unsafeForeignPtrToPtr, mallocPlainForeignPtrBytes, unsafeWithForeignPtr
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.ForeignPtr
import Foreign.ForeignPtr.Unsafe
import Foreign.Ptr

mallocPlainForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocPlainForeignPtrBytes = foreignMemory

unsafeWithForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
unsafeWithForeignPtr = foreignMemory
