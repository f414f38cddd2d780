module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio, Rational, (%), numerator, denominator
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^)
  ) where

import Prelude
import Data.Ratio
