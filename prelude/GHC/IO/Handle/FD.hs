module GHC.IO.Handle.FD (stdin, stdout, stderr, openFile, openBinaryFile) where

import System.IO
