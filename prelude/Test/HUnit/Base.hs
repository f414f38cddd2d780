module Test.HUnit.Base
  ( Test (..), (~=?), (~?=), (~:), (~?), assertFailure, assertBool, assertEqual, assertString, Assertion, (@=?), (@?=), (@?)
  , Assertable (..), ListAssertable (..), AssertionPredicate, AssertionPredicable (..), Testable (..), State (..)
  , Counts (..), Path, Node (..), testCasePaths, testCaseCount, ReportStart, ReportProblem, performTest
  ) where

import Chf.Test.Assertions
import Control.Monad
import GHC.Stack
import Prelude
import Test.HUnit.Lang

infix 1 ~?, ~=?, ~?=
infixr 0 ~:

data Test = TestCase Assertion | TestList [Test] | TestLabel String Test

instance Show Test where
  showsPrec _ (TestCase _) = showString "TestCase _"
  showsPrec _ (TestList parts) = showString "TestList " . showList parts
  showsPrec precedence (TestLabel name inner) = showString ("TestLabel " ++ name ++ " ") . showsPrec precedence inner

class Assertable t where
  assert :: HasCallStack => t -> Assertion

instance Assertable () where
  assert = return

instance Assertable Bool where
  assert holds = assertBool "" holds

instance ListAssertable t => Assertable [t] where
  assert items = listAssert items

instance Assertable t => Assertable (IO t) where
  assert action = action >>= assert

class ListAssertable t where
  listAssert :: HasCallStack => [t] -> Assertion

instance ListAssertable Char where
  listAssert text = assertString text

class Testable t where
  test :: HasCallStack => t -> Test

instance Testable Test where
  test it = it

instance Assertable t => Testable (IO t) where
  test action = TestCase (assert action)

instance Testable t => Testable [t] where
  test parts = TestList (map test parts)

(~?) :: (HasCallStack, AssertionPredicable t) => t -> String -> Test
condition ~? text = TestCase (condition @? text)

(~=?) :: (HasCallStack, Eq a, Show a) => a -> a -> Test
expected ~=? actual = TestCase (expected @=? actual)

(~?=) :: (HasCallStack, Eq a, Show a) => a -> a -> Test
actual ~?= expected = TestCase (actual @?= expected)

(~:) :: (HasCallStack, Testable t) => String -> t -> Test
name ~: inner = TestLabel name (test inner)

data Counts = Counts {cases, tried, errors, failures :: Int} deriving (Eq, Show, Read)

data State = State {path :: Path, counts :: Counts} deriving (Eq, Show, Read)

-- From the case outwards.
type Path = [Node]

data Node = ListItem Int | Label String deriving (Eq, Show, Read)

type ReportStart us = State -> us -> IO us

type ReportProblem us = Maybe SrcLoc -> String -> State -> us -> IO us

assertions :: Path -> Test -> [(Path, Assertion)]
assertions above (TestCase action) = [(above, action)]
assertions above (TestList parts) = concat (zipWith (\index -> assertions (ListItem index : above)) [0 ..] parts)
assertions above (TestLabel name inner) = assertions (Label name : above) inner

testCasePaths :: Test -> [Path]
testCasePaths = map fst . assertions []

testCaseCount :: Test -> Int
testCaseCount = length . testCasePaths

performTest :: ReportStart us -> ReportProblem us -> ReportProblem us -> us -> Test -> IO (Counts, us)
performTest onStart onError onFailure initial whole =
  foldM step (Counts (testCaseCount whole) 0 0 0, initial) (assertions [] whole)
  where
    step (before, earlier) (place, action) = do
      started <- onStart (State place before) earlier
      result <- performTestCase action
      let after = before {tried = tried before + 1}
          tell report now = fmap ((,) now) (report (State place now) started)
      case result of
        Success -> return (after, started)
        Failure site text -> tell (onFailure site text) after {failures = failures after + 1}
        Error site text -> tell (onError site text) after {errors = errors after + 1}
