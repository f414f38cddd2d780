module System.Mem (performGC, performMajorGC, performMinorGC, module Chf.Allocation) where

import Chf.Allocation
import Chf.Base

performGC :: IO ()
performGC = primCollectGarbage

performMajorGC :: IO ()
performMajorGC = primCollectGarbage

performMinorGC :: IO ()
performMinorGC = primCollectGarbage
