module System.Environment
  ( getArgs, getProgName, withArgs, withProgName, getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  , getExecutablePath
  ) where

import Chf.Base
import Chf.Handling
import Chf.Paths

-- The program's name and arguments, while they are replaced.
replacement :: IORef (Maybe [String])
replacement = primUnsafePerformIO (primNewIORef Nothing)

commandLine :: IO [String]
commandLine = primReadIORef replacement >>= maybe (fmap (filter isReal) primArguments) return
  -- `chf test` passes its request as an argument that starts with a NUL.
  where isReal argument = take 1 argument /= "\0"

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action = bracket commandLine set (\old -> set (change old) >> action)
  where set line = primWriteIORef replacement (Just line)

getArgs :: IO [String]
getArgs = fmap (drop 1) commandLine

getProgName :: IO String
getProgName = fmap (reverse . takeWhile (/= '/') . reverse . concat . take 1) commandLine

withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\old -> take 1 old ++ arguments)

withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\old -> name : drop 1 old)

getEnvironment :: IO [(String, String)]
getEnvironment = fmap (map (fmap (drop 1) . break (== '='))) primEnvironment

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: HasCallStack => String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where missing = IOError (IOErrorType "does not exist") "getEnv" "no environment variable" (Just name) Nothing

setEnv :: String -> String -> IO ()
setEnv = changeVariable "setEnv" ""

unsetEnv :: String -> IO ()
unsetEnv name = changeVariable "unsetEnv" "Invalid argument" name ""

changeVariable :: String -> String -> String -> String -> IO ()
changeVariable location reason name value
  | null name || '=' `elem` name = ioError (IOError (IOErrorType "invalid argument") location reason Nothing Nothing)
  | otherwise = whenEvaluated (name ++ value) (primSetVariable name value)

-- That of chf itself, as under `runghc`.
getExecutablePath :: IO FilePath
getExecutablePath = namedBy "getExecutablePath" AskExecutable ""
