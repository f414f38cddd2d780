module GHC.Conc (module GHC.Conc.Sync, threadDelay, registerDelay, ensureIOManagerIsRunning) where

import Chf.Base
import Chf.Stm (registerDelay)
import Control.Concurrent (threadDelay)
import GHC.Conc.Sync

ensureIOManagerIsRunning :: IO ()
ensureIOManagerIsRunning = return ()
