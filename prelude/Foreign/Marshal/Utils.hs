module Foreign.Marshal.Utils
  ( copyBytes, fillBytes, fromBool, maybeNew, maybePeek, maybeWith, moveBytes, new, toBool, with, withMany
  ) where

import Chf.Base
import Chf.Lacking
import Data.Word
import Foreign.Ptr
import Foreign.Storable

copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes = foreignMemory
moveBytes = foreignMemory

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes = foreignMemory

fromBool :: Num a => Bool -> a
fromBool = foreignMemory

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew = foreignMemory

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek = foreignMemory

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith = foreignMemory

new :: Storable a => a -> IO (Ptr a)
new = foreignMemory

toBool :: (Eq a, Num a) => a -> Bool
toBool = foreignMemory

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with = foreignMemory

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany = foreignMemory
