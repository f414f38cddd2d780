module GHC.IO.Encoding
  ( TextEncoding, mkTextEncoding, getLocaleEncoding, utf8, utf8_bom, latin1, char8, utf16, utf16le, utf16be, utf32
  , utf32le, utf32be, setLocaleEncoding, setFileSystemEncoding, setForeignEncoding
  ) where

import Chf.Base
import Chf.Lacking
import System.IO

getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = return localeEncoding

setLocaleEncoding, setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setLocaleEncoding = defaultEncodings
setFileSystemEncoding = defaultEncodings
setForeignEncoding = defaultEncodings
