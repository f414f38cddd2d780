{-# LANGUAGE CPP #-}
-- Sizes and alignments. A program that could get an address to follow is refused, so no address here is valid.
module Foreign.Storable (Storable (..)) where

import Chf.Base
import Data.Int
import Data.Word
import Foreign.Ptr

class Storable a where
  sizeOf, alignment :: a -> Int
  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  peek pointer = peekElemOff pointer 0
  poke pointer = pokeElemOff pointer 0
  peekElemOff pointer n = peekByteOff pointer (n * sizeOf (pointee pointer))
  pokeElemOff pointer n x = pokeByteOff pointer (n * sizeOf x) x
  peekByteOff pointer = peek . plusPtr pointer
  pokeByteOff pointer = poke . plusPtr pointer

pointee :: Ptr a -> a
pointee = invalid

invalid :: Ptr a -> b
invalid pointer = errorWithoutStackTrace ("Foreign.Storable: there is no memory at " ++ show pointer)

#define SIZED(T, bytes) instance Storable (T) where { sizeOf _ = bytes; alignment _ = bytes; INVALID }
#define INVALID peek pointer = invalid pointer; poke pointer _ = invalid pointer
SIZED(Bool, 4)
SIZED(Char, 4)
SIZED(Int, 8)
SIZED(Int8, 1)
SIZED(Int16, 2)
SIZED(Int32, 4)
SIZED(Int64, 8)
SIZED(Word, 8)
SIZED(Word8, 1)
SIZED(Word16, 2)
SIZED(Word32, 4)
SIZED(Word64, 8)
SIZED(Float, 4)
SIZED(Double, 8)
SIZED(Ptr a, 8)
SIZED(FunPtr a, 8)
