module System.Posix
  ( module System.Posix.Directory, module System.Posix.Process, module System.Posix.Signals
  , module System.Posix.Types
  ) where

import System.Posix.Directory
import System.Posix.Process
import System.Posix.Signals
import System.Posix.Types
