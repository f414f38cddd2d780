-- The timer manager. Each timeout has a thread, and a lock lets one callback run at a time, as GHC's one thread does.
module GHC.Event
  ( TimerManager, getSystemTimerManager, TimeoutCallback, TimeoutKey, registerTimeout, updateTimeout, unregisterTimeout
  , EventManager, getSystemEventManager
  ) where

import Chf.Base
import Chf.Handling
import Chf.Thread
import Control.Concurrent.MVar

-- Packages ask for it to learn whether there is a timer manager. Nothing can be registered with it.
data EventManager = EventManager

getSystemEventManager :: IO (Maybe EventManager)
getSystemEventManager = return (Just EventManager)

newtype TimerManager = TimerManager (MVar ())

type TimeoutCallback = IO ()

-- The thread that waits for the timeout, until that has fired or is unregistered.
data TimeoutKey = TimeoutKey !(MVar (Maybe ThreadId)) TimeoutCallback

instance Eq TimeoutKey where
  TimeoutKey one _ == TimeoutKey other _ = one == other

systemLock :: MVar ()
systemLock = primUnsafePerformIO (primNewMVar ())

getSystemTimerManager :: IO TimerManager
getSystemTimerManager = return (TimerManager systemLock)

registerTimeout :: TimerManager -> Int -> TimeoutCallback -> IO TimeoutKey
registerTimeout manager microseconds callback
  | microseconds <= 0 = callback >> fmap (`TimeoutKey` callback) (newMVar Nothing)
  | otherwise = mask_ $ do
      waiter <- newEmptyMVar
      let key = TimeoutKey waiter callback
      key <$ (startTimer manager key microseconds >>= putMVar waiter)

startTimer :: TimerManager -> TimeoutKey -> Int -> IO (Maybe ThreadId)
startTimer (TimerManager lock) (TimeoutKey waiter callback) microseconds = fmap Just $ primFork $ primWithMask 1 $ do
  primDelay microseconds
  _ <- takeMVar waiter
  putMVar waiter Nothing
  takeMVar lock
  primWithMask 0 callback `finally` putMVar lock ()

updateTimeout :: TimerManager -> TimeoutKey -> Int -> IO ()
updateTimeout manager key microseconds = replaceTimer key (startTimer manager key microseconds)

unregisterTimeout :: TimerManager -> TimeoutKey -> IO ()
unregisterTimeout _ key = replaceTimer key (return Nothing)

-- The new thread must not inherit the mask under which the old one is stopped.
replaceTimer :: TimeoutKey -> IO (Maybe ThreadId) -> IO ()
replaceTimer (TimeoutKey waiter _) start = uninterruptibleMask_ $
  takeMVar waiter >>= maybe (return Nothing) (\old -> killThread old >> primWithMask 1 start) >>= putMVar waiter
