module System.Posix.Signals
  ( Signal, SignalSet, Handler (..), sigABRT, sigALRM, sigCHLD, sigHUP, sigINT, sigKILL, sigPIPE, sigQUIT, sigTERM
  , sigUSR1, sigUSR2, keyboardSignal, softwareTermination, installHandler, raiseSignal, signalProcess
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.C.Types
import System.Posix.Types

type Signal = CInt

data SignalSet

data Handler = Default | Ignore | Catch (IO ()) | CatchOnce (IO ())

sigABRT, sigALRM, sigCHLD, sigHUP, sigINT, sigKILL, sigPIPE, sigQUIT, sigTERM, sigUSR1, sigUSR2 :: Signal
sigABRT = posix
sigALRM = posix
sigCHLD = posix
sigHUP = posix
sigINT = posix
sigKILL = posix
sigPIPE = posix
sigQUIT = posix
sigTERM = posix
sigUSR1 = posix
sigUSR2 = posix

keyboardSignal, softwareTermination :: Signal
keyboardSignal = posix
softwareTermination = posix

installHandler :: Signal -> Handler -> Maybe SignalSet -> IO Handler
installHandler = posix

raiseSignal :: Signal -> IO ()
raiseSignal = posix

signalProcess :: Signal -> ProcessID -> IO ()
signalProcess = posix
