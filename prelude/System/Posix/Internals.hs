module System.Posix.Internals (c_getpid) where

import Chf.Base
import Chf.Lacking
import System.Posix.Types

c_getpid :: IO CPid
c_getpid = posix
