module GHC.MVar
  ( MVar (..), newMVar, newEmptyMVar, takeMVar, readMVar, putMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, addMVarFinalizer
  ) where

import Chf.EffectPrimops
import Control.Concurrent.MVar
