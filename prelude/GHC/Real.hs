module GHC.Real
  ( Real (toRational), Integral (..), Fractional ((/), recip, fromRational), RealFrac (..), Ratio, Rational, (%), numerator, denominator
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^)
  ) where

import Prelude
import Data.Ratio
