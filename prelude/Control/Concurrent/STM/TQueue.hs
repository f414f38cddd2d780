module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue, peekTQueue, tryPeekTQueue
  , writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Chf.Base
import Chf.Stm

-- The front, and the back in reverse.
data TQueue a = TQueue (TVar [a]) (TVar [a])

instance Eq (TQueue a) where
  TQueue first _ == TQueue second _ = first == second

newTQueue :: STM (TQueue a)
newTQueue = liftA2 TQueue (newTVar []) (newTVar [])

newTQueueIO :: IO (TQueue a)
newTQueueIO = liftA2 TQueue (newTVarIO []) (newTVarIO [])

writeTQueue :: TQueue a -> a -> STM ()
writeTQueue (TQueue _ back) x = readTVar back >>= \xs -> writeTVar back (x : xs)

unGetTQueue :: TQueue a -> a -> STM ()
unGetTQueue (TQueue front _) x = readTVar front >>= \xs -> writeTVar front (x : xs)

-- The back is turned round outside the transaction, which a busy writer would otherwise spoil each time.
tryReadTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue (TQueue front back) = readTVar front >>= \ready -> case ready of
  x : rest -> writeTVar front rest >> return (Just x)
  [] -> readTVar back >>= \written -> if null written then return Nothing else do
    let oldest : others = reverse written
    writeTVar back []
    writeTVar front others
    return (Just oldest)

tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryPeekTQueue queue = tryReadTQueue queue >>= \next -> mapM_ (unGetTQueue queue) next >> return next

readTQueue :: TQueue a -> STM a
readTQueue queue = tryReadTQueue queue >>= maybe retry return

peekTQueue :: TQueue a -> STM a
peekTQueue queue = tryPeekTQueue queue >>= maybe retry return

flushTQueue :: TQueue a -> STM [a]
flushTQueue (TQueue front back) = liftA2 (\ready written -> ready ++ reverse written) (drain front) (drain back)
  where drain part = readTVar part >>= \xs -> unless (null xs) (writeTVar part []) >> return xs

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue (TQueue front back) = readTVar front >>= \ready ->
  if null ready then readTVar back >>= \written -> return $! null written else return False
