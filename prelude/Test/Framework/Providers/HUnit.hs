module Test.Framework.Providers.HUnit (testCase, hUnitTestToTests) where

import Chf.Test.Framework
import Chf.Test.Tree
import GHC.Stack
import Prelude
import Test.Framework (testGroup)
import qualified Test.HUnit.Base as HUnit

testCase :: HasCallStack => TestName -> HUnit.Assertion -> Test
testCase name action = single Example name (\_ _ -> action)

hUnitTestToTests :: HUnit.Test -> [Test]
hUnitTestToTests = go ""
  where
    go name (HUnit.TestCase action) = [testCase name action]
    go name (HUnit.TestLabel label inner) = go (name ++ ":" ++ label) inner
    go "" (HUnit.TestList parts) = concatMap (go "") parts
    go name (HUnit.TestList parts) = [testGroup name (concatMap (go "") parts)]
