module Test.Framework.Providers.QuickCheck2 (testProperty) where

import Chf.Test.Check
import Chf.Test.Framework
import Chf.Test.Property
import qualified Chf.Test.Tree as Tree
import Data.Maybe
import GHC.Stack
import Prelude
import System.Random (mkStdGen)

testProperty :: (HasCallStack, Testable a) => TestName -> a -> Test
testProperty name claim = single Tree.Property name (\options -> checkCase (argumentsFor options) ($ property claim))

argumentsFor :: TestOptions -> Args
argumentsFor options = stdArgs
  { replay = listToMaybe [(mkStdGen seed, 0) | Just (FixedSeed seed) <- [topt_seed options]]
  , maxSuccess = count, maxSize = fromMaybe (maxSize stdArgs) (topt_maximum_test_size options)
  , maxDiscardRatio = fromMaybe 1000 (topt_maximum_unsuitable_generated_tests options) `div` max 1 count + 1
  }
  where count = fromMaybe (maxSuccess stdArgs) (topt_maximum_generated_tests options)
