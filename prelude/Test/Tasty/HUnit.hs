module Test.Tasty.HUnit
  ( testCase, testCaseInfo, testCaseSteps, assertFailure, assertBool, assertEqual, (@=?), (@?=), (@?)
  , AssertionPredicable (..), Assertion, HUnitFailure (..), HasCallStack, assertString, Assertable (..), AssertionPredicate
  ) where

import Chf.Test.Assertions (Assertion, AssertionPredicable (..), AssertionPredicate)
import Chf.Test.Failure (caller, comparison, formatFailureReason)
import Chf.Test.Tasty
import Chf.Test.TastyFailure
import Chf.Test.Tree
import Control.Exception (throwIO)
import GHC.Stack
import Prelude

infix 1 @?, @=?, @?=

testCase :: HasCallStack => TestName -> Assertion -> TestTree
testCase name action = single Example name (\_ _ -> action)

testCaseInfo :: HasCallStack => TestName -> IO String -> TestTree
testCaseInfo name action = single Example name (\_ remark -> action >>= mapM_ remark . lines)

testCaseSteps :: HasCallStack => TestName -> ((String -> IO ()) -> Assertion) -> TestTree
testCaseSteps name action = single Example name (const action)

assertFailure :: HasCallStack => String -> IO a
assertFailure text = throwIO (HUnitFailure caller text)

assertBool :: HasCallStack => String -> Bool -> Assertion
assertBool text holds = if holds then return () else assertFailure text

assertString :: HasCallStack => String -> Assertion
assertString text = assertBool text (null text)

assertEqual :: (HasCallStack, Eq a, Show a) => String -> a -> a -> Assertion
assertEqual preface expected actual = assertBool (formatFailureReason (comparison preface expected actual)) (actual == expected)

(@=?), (@?=) :: (HasCallStack, Eq a, Show a) => a -> a -> Assertion
(@=?) expected actual = assertEqual "" expected actual
(@?=) actual expected = assertEqual "" expected actual

(@?) :: (HasCallStack, AssertionPredicable t) => t -> String -> Assertion
condition @? text = assertionPredicate condition >>= assertBool text

class Assertable t where
  assert :: t -> Assertion

instance Assertable () where
  assert = return

instance Assertable Bool where
  assert = assertBool ""

instance Assertable [Char] where
  assert = assertString

instance Assertable t => Assertable (IO t) where
  assert = (>>= assert)
