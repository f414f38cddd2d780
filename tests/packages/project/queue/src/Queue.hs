module Queue (label, failure, stuck) where

import Control.Concurrent
import Control.Exception
import Util

label :: String
#if MIN_VERSION_queue(1,10,0) && !defined(MIN_VERSION_stm)
label = LABEL ++ " " ++ CURRENT_PACKAGE_VERSION
#endif

failure :: IO ()
failure = throwIO (Failure (first "queue"))

stuck :: IO ()
stuck = newEmptyMVar >>= takeMVar
