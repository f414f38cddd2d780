{-# LANGUAGE MagicHash, UnboxedTuples #-}
import GHC.Exts
import GHC.IO
twice (IO m) = IO (\s -> case m s of (# t, I# n #) -> (# t, I# (n *# 2#) #))
main = twice (return 1) >>= print
