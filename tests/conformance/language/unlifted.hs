{-# LANGUAGE MagicHash, UnboxedTuples, BangPatterns, KindSignatures, PolyKinds, RankNTypes, TypeApplications, ScopedTypeVariables #-}
import Control.Exception
import Data.Coerce
import Data.IORef
import GHC.Exts
import GHC.IO (IO (..), unIO)
import GHC.ST (ST (..), runST)
import Unsafe.Coerce

data Counter = Counter Int# Word#
newtype Age = Age Int deriving Show

factorial :: Int# -> Int#
factorial 0# = 1#
factorial n = n *# factorial (n -# 1#)

split :: Int# -> (# Int#, Int#, String #)
split n = (# quotInt# n 10#, remInt# n 10#, "digits" #)

apply :: forall r a (b :: TYPE r). (a -> b) -> a -> b
apply f x = f x

twice :: IO a -> IO (a, a)
twice (IO step) = IO $ \s -> case step s of
  (# s1, x #) -> case step s1 of (# s2, y #) -> (# s2, (x, y) #)

perform :: IO () -> State# RealWorld -> State# RealWorld
perform action s = case unIO action s of (# s1, _ #) -> s1

ordered :: IORef Int -> IO Int
ordered ref = IO $ \s ->
  let !(# s1, n #) = unIO (readIORef ref) s
      s2 = perform (writeIORef ref (n + 1)) s1
  in case perform (print n) s2 of s3 -> if n > 3 then error "large" else (# s3, n #)

masked :: forall a. IO a -> IO a
masked = coerce (maskAsyncExceptions# @a)

neverReached :: Int
neverReached = I# (word2Int# (pdep# 1## 2##))

main :: IO ()
main = do
  print (I# (factorial 10#), case split 42# of (# a, b, c #) -> (I# a, I# b, c), I# -3#, C# 'x'#, D# 1.5##)
  print (case Counter 1# 2## of Counter n w -> (isTrue# (n <# 2#), W# (minusWord# w 3##)), I# (apply (\(I# n) -> n) 7))
  masked getMaskingState >>= print
  print (runST (ST (\s -> case newMutVar# 'v' s of (# t, v #) -> readMutVar# v t)), map unsafeCoerce [unsafeCoerce "any" :: Any] :: [String])
  ref <- newIORef 0
  let step = ordered ref
  twice step >>= print
  twice step >>= print
  try step >>= either (\(ErrorCall message) -> putStrLn message) print
  try (evaluate (let !(I# _) = undefined in ())) >>= either (\(ErrorCall _) -> putStrLn "forced") return
  print (runRW# (\s -> case seq# (1 + 2 :: Int) s of (# _, x #) -> x), unsafeCoerce [1 :: Int] :: [Age])
