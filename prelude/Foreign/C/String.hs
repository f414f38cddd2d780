module Foreign.C.String
  ( CString, CStringLen
  ) where

import Chf.Base
import Foreign.C.Types
import Foreign.Ptr

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)
