-- HUnit's assertions, apart from its runner, so that hspec need not load that.
module Chf.Test.Assertions
  ( Assertion, AssertionPredicate, AssertionPredicable (..), assertFailure, assertBool, assertEqual, assertString
  , (@?), (@=?), (@?=), failWith
  ) where

import Chf.Test.Failure
import Control.Exception
import Control.Monad
import GHC.Stack
import Prelude

infix 1 @?, @=?, @?=

type Assertion = IO ()

type AssertionPredicate = IO Bool

class AssertionPredicable t where
  assertionPredicate :: t -> AssertionPredicate

instance AssertionPredicable Bool where
  assertionPredicate = return

instance AssertionPredicable t => AssertionPredicable (IO t) where
  assertionPredicate action = action >>= assertionPredicate

-- The text is evaluated first, so that an error in it is the case's own.
failWith :: HasCallStack => FailureReason -> IO a
failWith reason = evaluate (foldr seq () (formatFailureReason reason)) >> throwIO (HUnitFailure caller reason)

assertFailure :: HasCallStack => String -> IO a
assertFailure text = failWith (Reason text)

assertBool :: HasCallStack => String -> Bool -> Assertion
assertBool text holds = unless holds (assertFailure text)

assertString :: HasCallStack => String -> Assertion
assertString text = assertBool text (null text)

assertEqual :: (HasCallStack, Eq a, Show a) => String -> a -> a -> Assertion
assertEqual preface expected actual = unless (actual == expected) (failWith (comparison preface expected actual))

(@?) :: (HasCallStack, AssertionPredicable t) => t -> String -> Assertion
condition @? text = assertionPredicate condition >>= assertBool text

(@=?) :: (HasCallStack, Eq a, Show a) => a -> a -> Assertion
expected @=? actual = assertEqual "" expected actual

(@?=) :: (HasCallStack, Eq a, Show a) => a -> a -> Assertion
actual @?= expected = assertEqual "" expected actual
