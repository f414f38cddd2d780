module GHC.TypeNats
  ( Nat, KnownNat, natVal, sameNat, type (+), type (*), type (-), type (^), type (<=?), type (<=), Div, Mod, CmpNat
  ) where

import Chf.Base
import GHC.TypeLits hiding (natVal)
import qualified GHC.TypeLits as Literals
import Numeric.Natural

natVal :: KnownNat n => proxy n -> Natural
natVal proxy = fromInteger (Literals.natVal proxy)
