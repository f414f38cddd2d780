{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Word
  ( Word (..), Word8 (W8#), Word16 (W16#), Word32 (W32#), Word64 (W64#)
  ) where

import Chf.Base
import Chf.Unlifted
import Data.Word

pattern W8# :: Word# -> Word8
pattern W8# n <- (Word# . fromIntegral -> !n) where W8# (Word# n) = fromIntegral n

pattern W16# :: Word# -> Word16
pattern W16# n <- (Word# . fromIntegral -> !n) where W16# (Word# n) = fromIntegral n

pattern W32# :: Word# -> Word32
pattern W32# n <- (Word# . fromIntegral -> !n) where W32# (Word# n) = fromIntegral n

pattern W64# :: Word# -> Word64
pattern W64# n <- (Word# . fromIntegral -> !n) where W64# (Word# n) = fromIntegral n
