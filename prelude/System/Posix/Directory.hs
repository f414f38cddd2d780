module System.Posix.Directory (createDirectory, removeDirectory, changeWorkingDirectory, getWorkingDirectory) where

import Chf.Base
import Chf.Lacking
import System.Posix.Types

createDirectory :: FilePath -> FileMode -> IO ()
createDirectory = posix

removeDirectory, changeWorkingDirectory :: FilePath -> IO ()
removeDirectory = posix
changeWorkingDirectory = posix

getWorkingDirectory :: IO FilePath
getWorkingDirectory = posix
