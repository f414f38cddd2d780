module Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr) where

import Chf.Base
import Chf.Lacking
import Foreign.ForeignPtr (ForeignPtr)
import Foreign.Ptr

unsafeForeignPtrToPtr :: ForeignPtr a -> Ptr a
unsafeForeignPtrToPtr = foreignMemory
