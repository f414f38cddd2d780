module Foreign.C.String
  ( CString, CStringLen, CWString, CWStringLen, castCCharToChar, castCSCharToChar, castCUCharToChar
  , castCharToCChar, castCharToCSChar, castCharToCUChar, charIsRepresentable, newCAString, newCAStringLen
  , newCString, newCStringLen, newCWString, newCWStringLen, peekCAString, peekCAStringLen, peekCString
  , peekCStringLen, peekCWString, peekCWStringLen, withCAString, withCAStringLen, withCString, withCStringLen
  , withCWString, withCWStringLen
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.C.Types
import Foreign.Ptr

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)

type CWString = Ptr CWchar

type CWStringLen = (Ptr CWchar, Int)

castCCharToChar :: CChar -> Char
castCCharToChar = foreignMemory

castCSCharToChar :: CSChar -> Char
castCSCharToChar = foreignMemory

castCUCharToChar :: CUChar -> Char
castCUCharToChar = foreignMemory

castCharToCChar :: Char -> CChar
castCharToCChar = foreignMemory

castCharToCSChar :: Char -> CSChar
castCharToCSChar = foreignMemory

castCharToCUChar :: Char -> CUChar
castCharToCUChar = foreignMemory

charIsRepresentable :: Char -> IO Bool
charIsRepresentable = foreignMemory

newCAString, newCString :: String -> IO CString
newCAString = foreignMemory
newCString = foreignMemory

newCAStringLen, newCStringLen :: String -> IO CStringLen
newCAStringLen = foreignMemory
newCStringLen = foreignMemory

newCWString :: String -> IO CWString
newCWString = foreignMemory

newCWStringLen :: String -> IO CWStringLen
newCWStringLen = foreignMemory

peekCAString, peekCString :: CString -> IO String
peekCAString = foreignMemory
peekCString = foreignMemory

peekCAStringLen, peekCStringLen :: CStringLen -> IO String
peekCAStringLen = foreignMemory
peekCStringLen = foreignMemory

peekCWString :: CWString -> IO String
peekCWString = foreignMemory

peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen = foreignMemory

withCAString, withCString :: String -> (CString -> IO a) -> IO a
withCAString = foreignMemory
withCString = foreignMemory

withCAStringLen, withCStringLen :: String -> (CStringLen -> IO a) -> IO a
withCAStringLen = foreignMemory
withCStringLen = foreignMemory

withCWString :: String -> (CWString -> IO a) -> IO a
withCWString = foreignMemory

withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen = foreignMemory
