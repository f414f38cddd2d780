module GHC.Num
  ( Num (..), Integer, subtract, Natural
  ) where

import Prelude
import Numeric.Natural
