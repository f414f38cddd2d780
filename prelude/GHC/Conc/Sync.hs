module GHC.Conc.Sync
  ( ThreadId (..), myThreadId, forkIO, forkIOWithUnmask, forkOn, forkOnWithUnmask, killThread, throwTo, yield
  , labelThread, showThreadId, mkWeakThreadId, ThreadStatus (..), BlockReason (..), threadStatus
  , numCapabilities, getNumCapabilities, setNumCapabilities, getNumProcessors, threadCapability
  , par, pseq, numSparks, runSparks, withMVar, modifyMVar_
  , STM (..), atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , TVar (..), newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  , setUncaughtExceptionHandler, getUncaughtExceptionHandler, reportError, childHandler, module Chf.Allocation
  ) where

import Chf.Allocation
import Chf.Base
import Chf.EffectPrimops (TVar (..), ThreadId (..))
import Chf.Stm
import Chf.Unlifted (STM (..))
import Control.Concurrent

infixr 0 `par`, `pseq`

-- Labels are for GHC's event log, and change nothing that a program can see.
labelThread :: ThreadId -> String -> IO ()
labelThread _ label = whenEvaluated label (return ())

showThreadId :: ThreadId -> String
showThreadId = show

data ThreadStatus = ThreadRunning | ThreadFinished | ThreadBlocked BlockReason | ThreadDied deriving (Eq, Ord, Show)

data BlockReason
  = BlockedOnMVar | BlockedOnBlackHole | BlockedOnException | BlockedOnSTM | BlockedOnForeignCall
  | BlockedOnIOCompletion | BlockedOnOther
  deriving (Eq, Ord, Show)

-- The machine knows these constructors by their numbers.
data Doing = Running | Finished | OnMVar | OnBlackHole | OnException | OnTransaction deriving (Enum)

threadStatus :: ThreadId -> IO ThreadStatus
threadStatus thread = primThreadStatus thread >>= \number -> return $! case toEnum number of
  Running -> ThreadRunning
  Finished -> ThreadFinished
  OnMVar -> ThreadBlocked BlockedOnMVar
  OnBlackHole -> ThreadBlocked BlockedOnBlackHole
  OnException -> ThreadBlocked BlockedOnException
  OnTransaction -> ThreadBlocked BlockedOnSTM

numCapabilities :: Int
numCapabilities = primCapabilities 0

getNumProcessors :: IO Int
getNumProcessors = return 1

-- One core never runs a spark.
par :: a -> b -> b
par _ y = y

pseq :: a -> b -> b
pseq x y = x `seq` y

numSparks :: IO Int
numSparks = return 0

runSparks :: IO ()
runSparks = return ()

setUncaughtExceptionHandler :: (SomeException -> IO ()) -> IO ()
setUncaughtExceptionHandler handler = primWriteIORef uncaughtOverride (Just handler)

getUncaughtExceptionHandler :: IO (SomeException -> IO ())
getUncaughtExceptionHandler = fmap (maybe describe id) (primReadIORef uncaughtOverride)
  where
    describe e = primArguments >>= \line ->
      writeStream "hPutStr" 2 (concatMap lastPart (take 1 line) ++ ": " ++ show e ++ "\n")
    lastPart = reverse . takeWhile (/= '/') . reverse

reportError :: SomeException -> IO ()
reportError e = getUncaughtExceptionHandler >>= \handler -> handler e

childHandler :: SomeException -> IO ()
childHandler = primRaiseIO
