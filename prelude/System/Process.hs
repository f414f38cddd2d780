module System.Process
  ( ProcessHandle, callProcess, callCommand, readProcess, readProcessWithExitCode, system, rawSystem, spawnProcess
  , spawnCommand, waitForProcess, getProcessExitCode, terminateProcess
  ) where

import Chf.Base
import Chf.Lacking
import System.Exit

data ProcessHandle

callProcess :: FilePath -> [String] -> IO ()
callProcess = processes

callCommand :: String -> IO ()
callCommand = processes

readProcess :: FilePath -> [String] -> String -> IO String
readProcess = processes

readProcessWithExitCode :: FilePath -> [String] -> String -> IO (ExitCode, String, String)
readProcessWithExitCode = processes

system :: String -> IO ExitCode
system = processes

rawSystem :: String -> [String] -> IO ExitCode
rawSystem = processes

spawnProcess :: FilePath -> [String] -> IO ProcessHandle
spawnProcess = processes

spawnCommand :: String -> IO ProcessHandle
spawnCommand = processes

waitForProcess :: ProcessHandle -> IO ExitCode
waitForProcess = processes

getProcessExitCode :: ProcessHandle -> IO (Maybe ExitCode)
getProcessExitCode = processes

terminateProcess :: ProcessHandle -> IO ()
terminateProcess = processes
