{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Int
  ( Int (..), Int8 (I8#), Int16 (I16#), Int32 (I32#), Int64 (I64#)
  ) where

import Chf.Base
import Chf.Unlifted
import Data.Int

pattern I8# :: Int# -> Int8
pattern I8# n <- (Int# . fromIntegral -> !n) where I8# (Int# n) = fromIntegral n

pattern I16# :: Int# -> Int16
pattern I16# n <- (Int# . fromIntegral -> !n) where I16# (Int# n) = fromIntegral n

pattern I32# :: Int# -> Int32
pattern I32# n <- (Int# . fromIntegral -> !n) where I32# (Int# n) = fromIntegral n

pattern I64# :: Int# -> Int64
pattern I64# n <- (Int# . fromIntegral -> !n) where I64# (Int# n) = fromIntegral n
