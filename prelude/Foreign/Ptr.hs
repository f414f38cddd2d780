-- Addresses, which nothing here can follow.
module Foreign.Ptr
  ( Ptr, FunPtr, nullPtr, nullFunPtr, castPtr, plusPtr, minusPtr, alignPtr, castFunPtr, castFunPtrToPtr
  , castPtrToFunPtr, IntPtr (..), WordPtr (..), ptrToIntPtr, intPtrToPtr, ptrToWordPtr, wordPtrToPtr
  , freeHaskellFunPtr
  ) where

import Chf.Base
import Chf.Lacking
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

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr (Ptr address) step = Ptr (address + negate address `mod` step)

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr = castPtrToFunPtr . castFunPtrToPtr

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr pointer) = castPtr pointer

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr = FunPtr . castPtr

newtype IntPtr = IntPtr Int deriving (Eq, Ord, Show) deriving newtype (Num, Real, Enum, Integral, Bounded)

newtype WordPtr = WordPtr Word deriving (Eq, Ord, Show) deriving newtype (Num, Real, Enum, Integral, Bounded)

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr (Ptr address) = IntPtr address

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr address) = Ptr address

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr = fromIntegral . ptrToIntPtr

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr = intPtrToPtr . fromIntegral

freeHaskellFunPtr :: FunPtr a -> IO ()
freeHaskellFunPtr = foreignMemory
