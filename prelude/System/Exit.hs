module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Chf.Base

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

instance Exception ExitCode where
  uncaughtEnding ExitSuccess = Exited 0
  uncaughtEnding (ExitFailure status) = Exited status

exitWith :: HasCallStack => ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (IOError (IOErrorType "invalid argument") "exitWith" "ExitFailure 0" Nothing Nothing)
exitWith code = throwIO code

exitFailure :: HasCallStack => IO a
exitFailure = throwIO (ExitFailure 1)

exitSuccess :: HasCallStack => IO a
exitSuccess = throwIO ExitSuccess

die :: HasCallStack => String -> IO a
die message = writeStream "hPutStr" 2 (message ++ "\n") >> exitFailure
