{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
-- The primops of threads, exceptions and variables.
module Chf.EffectPrimops
  ( ThreadId#, MVar#, MutVar#, TVar#, Weak# (..), MutableByteArray#, ThreadId (ThreadId), MVar (MVar), TVar (TVar)
  , STRef (STRef), IORef (IORef), fork#, forkOn#, myThreadId#, killThread#, yield#, noDuplicate#, delay#, touch#
  , maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions#, atomically#, getMaskingState#, catch#
  , catchSTM#, raiseIO#, raise#, retry#, catchRetry#, newTVar#, readTVar#, readTVarIO#, writeTVar#, newMVar#
  , takeMVar#, readMVar#, putMVar#, tryPutMVar#, newMutVar#, readMutVar#, writeMutVar#, sameMutVar#, sameMVar#
  , sameTVar#, mkWeak#, mkWeakNoFinalizer#, newByteArray#, readIntArray#, atomicReadIntArray#, writeIntArray#
  , atomicWriteIntArray#, casIntArray#, fetchAddIntArray#, fetchSubIntArray#, fetchAndIntArray#, fetchOrIntArray#
  , fetchXorIntArray#
  ) where

import Chf.Base
import Chf.Store
import Chf.Slice
import Chf.Unlifted
import Chf.Weak
import Data.Bits
import Data.IORef
import Data.STRef (STRef)

type Step a = State# RealWorld -> (# State# RealWorld, a #)

newtype ThreadId# = ThreadId# ThreadId

newtype MVar# s a = MVar# (MVar a)

newtype MutVar# s a = MutVar# (IORef a)

newtype TVar# s a = TVar# (TVar a)

newtype Weak# a = Weak# (Weak a)

newtype MutableByteArray# s = MutableByteArray# Store

pattern ThreadId :: ThreadId# -> ThreadId
pattern ThreadId thread <- (ThreadId# -> !thread) where ThreadId (ThreadId# thread) = thread

pattern MVar :: MVar# RealWorld a -> MVar a
pattern MVar box <- (MVar# -> !box) where MVar (MVar# box) = box

pattern TVar :: TVar# RealWorld a -> TVar a
pattern TVar variable <- (TVar# -> !variable) where TVar (TVar# variable) = variable

pattern STRef :: MutVar# s a -> STRef s a
pattern STRef ref <- (MutVar# . unsafeCoerce -> !ref) where STRef (MutVar# ref) = unsafeCoerce ref

pattern IORef :: STRef RealWorld a -> IORef a
pattern IORef ref <- (unsafeCoerce -> ref) where IORef ref = unsafeCoerce ref

-- GHC 9.0 lets `fork#` take an action with or without its constructor.
class Forkable a where
  forked :: a -> IO ()

instance Forkable (IO a) where
  forked action = action >> return ()

instance Forkable (State# s -> (# State# s, a #)) where
  forked step = performing step >> return ()

fork# :: Forkable a => a -> Step ThreadId#
fork# action = stateful (fmap ThreadId# (primFork (forked action)))

forkOn# :: Forkable a => Int# -> a -> Step ThreadId#
forkOn# _ action = fork# action

myThreadId# :: Step ThreadId#
myThreadId# = stateful (fmap ThreadId# primMyThreadId)

killThread# :: ThreadId# -> SomeException -> State# RealWorld -> State# RealWorld
killThread# (ThreadId# thread) e = stateful_ (primThrowTo thread e)

yield#, noDuplicate# :: State# s -> State# s
yield# = stateful_ primYield
noDuplicate# = stateful_ (return ())

delay# :: Int# -> State# s -> State# s
delay# (Int# microseconds) = stateful_ (primDelay microseconds)

touch# :: a -> State# s -> State# s
touch# x = stateful_ (keepAlive x)

maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions#, atomically# :: Step a -> Step a
maskAsyncExceptions# step = stateful (primWithMask 1 (performing step))
maskUninterruptible# step = stateful (primWithMask 2 (performing step))
unmaskAsyncExceptions# step = stateful (primWithMask 0 (performing step))
atomically# step = stateful (primAtomically (performing step))

-- GHC's numbers are 0 for unmasked, 1 for uninterruptible and 3 for interruptible.
getMaskingState# :: Step Int#
getMaskingState# = stateful (fmap (\mask -> Int# ([0, 3, 1] !! mask)) primGetMask)

catch#, catchSTM# :: Step a -> (SomeException -> Step a) -> Step a
catch# step handler = stateful (primCatch (performing step) (\e -> performing (handler e)))
catchSTM# step handler = stateful (primCatchSTM (performing step) (\e -> performing (handler e)))

raiseIO# :: SomeException -> Step a
raiseIO# e = stateful (primRaiseIO e)

raise# :: SomeException -> a
raise# e = primRaise e

retry# :: Step a
retry# = stateful primRetry

catchRetry# :: Step a -> Step a -> Step a
catchRetry# first second = stateful (primOrElse (performing first) (performing second))

newTVar# :: a -> State# s -> (# State# s, TVar# s a #)
newTVar# x = stateful (fmap TVar# (primNewTVar x))

readTVar#, readTVarIO# :: TVar# s a -> State# s -> (# State# s, a #)
readTVar# (TVar# variable) = stateful (primReadTVar variable)
readTVarIO# (TVar# variable) = stateful (primReadTVarIO variable)

writeTVar# :: TVar# s a -> a -> State# s -> State# s
writeTVar# (TVar# variable) x = stateful_ (primWriteTVar variable x)

newMVar# :: State# s -> (# State# s, MVar# s a #)
newMVar# = stateful (fmap MVar# primNewEmptyMVar)

takeMVar#, readMVar# :: MVar# s a -> State# s -> (# State# s, a #)
takeMVar# (MVar# box) = stateful (primTakeMVar box)
readMVar# (MVar# box) = stateful (primReadMVar box)

putMVar# :: MVar# s a -> a -> State# s -> State# s
putMVar# (MVar# box) x = stateful_ (primPutMVar box x)

tryPutMVar# :: MVar# s a -> a -> State# s -> (# State# s, Int# #)
tryPutMVar# (MVar# box) x = stateful (fmap (\isDone -> Int# (fromEnum isDone)) (primTryPutMVar box x))

newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
newMutVar# x = stateful (fmap MutVar# (newIORef x))

readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
readMutVar# (MutVar# ref) = stateful (readIORef ref)

writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
writeMutVar# (MutVar# ref) x = stateful_ (writeIORef ref x)

sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#
sameMutVar# (MutVar# one) (MutVar# other) = Int# (fromEnum (one == other))

sameMVar# :: MVar# s a -> MVar# s a -> Int#
sameMVar# (MVar# one) (MVar# other) = Int# (fromEnum (primSameMVar one other))

sameTVar# :: TVar# s a -> TVar# s a -> Int#
sameTVar# (TVar# one) (TVar# other) = Int# (fromEnum (primSameTVar one other))

mkWeak# :: k -> v -> Step c -> Step (Weak# v)
mkWeak# key value finaliser = stateful (fmap Weak# (newWeak key value (Just (performing finaliser >> return ()))))

mkWeakNoFinalizer# :: k -> v -> Step (Weak# v)
mkWeakNoFinalizer# key value = stateful (fmap Weak# (newWeak key value Nothing))

newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
newByteArray# (Int# size) = stateful (fmap MutableByteArray# (newStore (primSliceRepeat size (packSlice AsWord8 "\0"))))

readIntArray#, atomicReadIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
readIntArray# (MutableByteArray# store) (Int# at) = stateful (fmap Int# (readStore AsInt64 store (8 * at)))
atomicReadIntArray# array at = readIntArray# array at

writeIntArray#, atomicWriteIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
writeIntArray# (MutableByteArray# store) (Int# at) (Int# !n) = stateful_ (writeStore AsInt64 store (8 * at) n)
atomicWriteIntArray# array at n = writeIntArray# array at n

casIntArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> (# State# s, Int# #)
casIntArray# (MutableByteArray# store) (Int# at) (Int# old) (Int# new) =
  stateful (fmap Int# (swapStoreIf store (8 * at) old new))

fetchAddIntArray#, fetchSubIntArray#, fetchAndIntArray#, fetchOrIntArray#, fetchXorIntArray# ::
  MutableByteArray# s -> Int# -> Int# -> State# s -> (# State# s, Int# #)
fetchAddIntArray# array at n = stateful (fetching (+) array at n)
fetchSubIntArray# array at n = stateful (fetching (-) array at n)
fetchAndIntArray# array at n = stateful (fetching (.&.) array at n)
fetchOrIntArray# array at n = stateful (fetching (.|.) array at n)
fetchXorIntArray# array at n = stateful (fetching xor array at n)

fetching :: (Int -> Int -> Int) -> MutableByteArray# s -> Int# -> Int# -> IO Int#
fetching combine (MutableByteArray# store) (Int# at) (Int# n) = readStore AsInt64 store (8 * at) >>= attempt
  where
    attempt old = swapStoreIf store (8 * at) old (combine old n) >>= \found -> if found == old then return (Int# old)
      else attempt found
