-- Bound threads and capabilities have no effect on how threads are scheduled.
module Control.Concurrent
  ( ThreadId, myThreadId, forkIO, forkFinally, forkIOWithUnmask, killThread, throwTo, yield, threadDelay
  , forkOn, forkOnWithUnmask, getNumCapabilities, setNumCapabilities, threadCapability
  , rtsSupportsBoundThreads, forkOS, forkOSWithUnmask, isCurrentThreadBound, runInBoundThread, runInUnboundThread
  , mkWeakThreadId
  , module Control.Concurrent.MVar, module Control.Concurrent.Chan
  , module Control.Concurrent.QSem, module Control.Concurrent.QSemN
  ) where

import Chf.Base
import Chf.Handling
import Chf.Thread
import Chf.Weak
import Control.Concurrent.Chan
import Control.Concurrent.MVar
import Control.Concurrent.QSem
import Control.Concurrent.QSemN

forkIO :: IO () -> IO ThreadId
forkIO = primFork

forkFinally :: IO a -> (Either SomeException a -> IO ()) -> IO ThreadId
forkFinally action finish = mask $ \restore -> forkIO (try (restore action) >>= finish)

forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask body = forkIO (body (primWithMask 0))

yield :: IO ()
yield = primYield

threadDelay :: Int -> IO ()
threadDelay = primDelay

forkOn :: Int -> IO () -> IO ThreadId
forkOn _ = forkIO

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask _ = forkIOWithUnmask

getNumCapabilities :: IO Int
getNumCapabilities = return (primCapabilities 0)

setNumCapabilities :: Int -> IO ()
setNumCapabilities count = when (count <= 0) $
  failIO ("setNumCapabilities: Capability count (" ++ show count ++ ") must be positive")

threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability _ = return (0, False)

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False

forkOS :: IO () -> IO ThreadId
forkOS = primFork

forkOSWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOSWithUnmask = forkIOWithUnmask

isCurrentThreadBound :: IO Bool
isCurrentThreadBound = return False

runInBoundThread :: IO a -> IO a
runInBoundThread action = action

runInUnboundThread :: IO a -> IO a
runInUnboundThread action = action

mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId !thread = newWeak thread thread Nothing
