module GHC.STRef
  ( STRef (..), newSTRef, readSTRef, writeSTRef
  ) where

import Chf.EffectPrimops
import Data.STRef
