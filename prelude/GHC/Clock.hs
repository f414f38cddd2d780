module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Chf.Base
import Data.Word

getMonotonicTime :: IO Double
getMonotonicTime = primNow False >>= \nanoseconds -> return $! fromIntegral nanoseconds / 1e9

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = primNow False >>= \nanoseconds -> return $! fromIntegral nanoseconds
