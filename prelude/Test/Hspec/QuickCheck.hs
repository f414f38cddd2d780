module Test.Hspec.QuickCheck (prop, xprop, fprop, module Test.Hspec.Core.QuickCheck) where

import Chf.Test.Property
import Chf.Test.Spec
import GHC.Stack
import Prelude
import Test.Hspec.Core.QuickCheck

prop, xprop, fprop :: (HasCallStack, Testable prop) => String -> prop -> Spec
prop name claim = it name (property claim)
xprop name claim = xit name (property claim)
fprop name claim = fit name (property claim)
