{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Prim
  ( module Chf.NumberPrimops, Int#, Word#, Char#, Double#, Float#, Addr#, State#, RealWorld, ThreadId#, MVar#
  , MutVar#, TVar#, Weak#, MutableByteArray#, realWorld#, seq, seq#, unsafeCoerce#, TYPE, fork#, forkOn#
  , myThreadId#, killThread#, yield#, noDuplicate#, delay#, touch#, maskAsyncExceptions#, maskUninterruptible#
  , unmaskAsyncExceptions#, atomically#, getMaskingState#, catch#, catchSTM#, raiseIO#, raise#, retry#, catchRetry#
  , newTVar#, readTVar#, readTVarIO#, writeTVar#, newMVar#, takeMVar#, readMVar#, putMVar#, tryPutMVar#, newMutVar#
  , readMutVar#, writeMutVar#, sameMutVar#, sameMVar#, sameTVar#, mkWeak#, mkWeakNoFinalizer#, newByteArray#
  , readIntArray#, atomicReadIntArray#, writeIntArray#, atomicWriteIntArray#, casIntArray#, fetchAddIntArray#
  , fetchSubIntArray#, fetchAndIntArray#, fetchOrIntArray#, fetchXorIntArray#
  ) where

import Chf.Base hiding (unsafeCoerce)
import Chf.EffectPrimops
import Chf.NumberPrimops hiding (isTrue#)
import Chf.Unlifted
import GHC.Types (TYPE)
import Unsafe.Coerce

seq# :: a -> State# s -> (# State# s, a #)
seq# x = stateful (primBind (primReturn ()) (\_ -> x `seq` primReturn x))

unsafeCoerce# :: a -> b
unsafeCoerce# = unsafeCoerce
