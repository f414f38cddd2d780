module Foreign.StablePtr
  ( StablePtr, castPtrToStablePtr, castStablePtrToPtr, deRefStablePtr, freeStablePtr, newStablePtr
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.Ptr

newtype StablePtr a = StablePtr (Ptr a) deriving (Eq)

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr = foreignMemory

castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr = foreignMemory

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr = foreignMemory

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr = foreignMemory

newStablePtr :: a -> IO (StablePtr a)
newStablePtr = foreignMemory
