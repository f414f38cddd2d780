{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Concurrent.MVar
import Control.Exception (ArithException (..), toException)
import Data.Foldable (forM_)
import GHC.Base
import GHC.Conc
import GHC.IO

spawn :: IO () -> IO ThreadId
spawn (IO action) = IO (\s -> case fork# action s of (# t, thread #) -> (# t, ThreadId thread #))

spawnOn :: IO () -> IO ThreadId
spawnOn action = IO (\s -> case forkOn# 0# action s of (# t, thread #) -> (# t, ThreadId thread #))

counted :: IO Int
counted = IO $ \s0 -> case newByteArray# 8# s0 of
  (# s1, array #) -> case fetchAddIntArray# array 0# 5# (writeIntArray# array 0# 2# s1) of
    (# s2, old #) -> case readIntArray# array 0# s2 of
      (# s3, new #) -> (# s3, I# (old *# 100# +# new) #)

main :: IO ()
main = do
  box <- newEmptyMVar
  let me = IO (\s -> case myThreadId# s of (# t, thread #) -> (# t, ThreadId thread #))
  forM_ [spawn, spawnOn] $ \start -> start (me >>= putMVar box) >>= \child -> takeMVar box >>= print . (== child)
  forM_ [maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions#] $ \masking -> IO (masking (unIO getMaskingState)) >>= print
  IO (catch# (raiseIO# (toException Overflow)) (\e -> unIO (print (e `asTypeOf` toException Overflow))))
  counted >>= print
  print (I# (uncheckedIShiftRL# -1# 60#), W# (popCnt# 255## `xor#` 1##), D# (int2Double# 3# /## 2.0##), I# (narrow8Int# 200#))
