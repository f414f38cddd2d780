module System.Posix.Process (getProcessID, getParentProcessID, forkProcess, exitImmediately) where

import Chf.Base
import Chf.Lacking
import System.Exit
import System.Posix.Types

getProcessID, getParentProcessID :: IO ProcessID
getProcessID = posix
getParentProcessID = posix

forkProcess :: IO () -> IO ProcessID
forkProcess = posix

exitImmediately :: ExitCode -> IO ()
exitImmediately = posix
