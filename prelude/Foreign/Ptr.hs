-- Addresses, which nothing here can follow.
module Foreign.Ptr
  ( Ptr, FunPtr, nullPtr, nullFunPtr, castPtr, plusPtr, minusPtr
  ) where

import Chf.Base
import Numeric (showHex)

newtype Ptr a = Ptr Int deriving (Eq, Ord)

newtype FunPtr a = FunPtr (Ptr a) deriving newtype (Eq, Ord, Show)

instance Show (Ptr a) where
  show (Ptr address) = "0x" ++ drop 1 (showHex (2 ^ 64 + toInteger address `mod` 2 ^ 64) "")

nullPtr :: Ptr a
nullPtr = Ptr 0

nullFunPtr :: FunPtr a
nullFunPtr = FunPtr nullPtr

castPtr :: Ptr a -> Ptr b
castPtr pointer = plusPtr pointer 0

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr address) offset = Ptr (address + offset)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Ptr one) (Ptr other) = one - other
