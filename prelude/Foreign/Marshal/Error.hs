module Foreign.Marshal.Error (throwIf, throwIfNeg, throwIfNeg_, throwIfNull, throwIf_) where

import Chf.Base
import Chf.Lacking
import Foreign.Ptr

throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf = foreignMemory

throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg = foreignMemory

throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ = foreignMemory

throwIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwIfNull = foreignMemory

throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ = foreignMemory
