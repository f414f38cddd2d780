module Foreign.Concurrent (newForeignPtr, addForeignPtrFinalizer) where

import Chf.Base
import Chf.Lacking
import Foreign.ForeignPtr (ForeignPtr)
import Foreign.Ptr

newForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newForeignPtr = foreignMemory

addForeignPtrFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrFinalizer = foreignMemory
