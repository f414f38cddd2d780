-- Allocation is not counted, so a run stops with a refusal where it turns a limit on.
module Chf.Allocation (setAllocationCounter, enableAllocationLimit, disableAllocationLimit) where

import Chf.Base
import Data.Int (Int64)

setAllocationCounter :: Int64 -> IO ()
setAllocationCounter bytes = bytes `seq` return ()

enableAllocationLimit :: IO ()
enableAllocationLimit = primLimitAllocation

disableAllocationLimit :: IO ()
disableAllocationLimit = return ()
