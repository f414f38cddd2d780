module GHC.Conc.IO (threadDelay, registerDelay, ensureIOManagerIsRunning) where

import GHC.Conc
