{-# LANGUAGE CPP #-}
-- Sizes and alignments. A program that could get an address to follow is refused, so no address here is valid.
module Chf.Storable (Storable (..)) where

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
  -- For a new vector. Only the library sees this method.
  zeroBytes :: a
  zeroBytes = errorWithoutStackTrace "Data.Vector.Storable: chf cannot read an element that was never written"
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

#define SIZED(T, size, zero) instance Storable (T) \
  where { sizeOf _ = size; alignment _ = size; INVALID; zeroBytes = zero }
#define INVALID peek pointer = invalid pointer; poke pointer _ = invalid pointer
SIZED(Bool, 4, False)
SIZED(Char, 4, minBound)
SIZED(Int, 8, 0)
SIZED(Int8, 1, 0)
SIZED(Int16, 2, 0)
SIZED(Int32, 4, 0)
SIZED(Int64, 8, 0)
SIZED(Word, 8, 0)
SIZED(Word8, 1, 0)
SIZED(Word16, 2, 0)
SIZED(Word32, 4, 0)
SIZED(Word64, 8, 0)
SIZED(Float, 4, 0)
SIZED(Double, 8, 0)
SIZED(Ptr a, 8, nullPtr)
SIZED(FunPtr a, 8, nullFunPtr)
