module Test.Hspec.Expectations
  ( Expectation, expectationFailure, shouldBe, shouldSatisfy, shouldStartWith, shouldEndWith, shouldContain
  , shouldMatchList, shouldReturn, shouldNotBe, shouldNotSatisfy, shouldNotContain, shouldNotReturn, shouldThrow, Selector
  , anyException, anyErrorCall, anyIOException, anyArithException, errorCall, HasCallStack
  ) where

import Chf.Test.Assertions
import Control.Exception
import Data.List
import Data.Typeable
import GHC.Stack
import Prelude

infix 1 `shouldBe`, `shouldSatisfy`, `shouldStartWith`, `shouldEndWith`, `shouldContain`, `shouldMatchList`
infix 1 `shouldReturn`, `shouldThrow`, `shouldNotBe`, `shouldNotSatisfy`, `shouldNotContain`, `shouldNotReturn`

type Expectation = Assertion

type Selector a = a -> Bool

expectationFailure :: HasCallStack => String -> Expectation
expectationFailure text = assertFailure text

shouldBe, shouldNotBe :: (HasCallStack, Show a, Eq a) => a -> a -> Expectation
shouldBe actual expected = assertEqual "" expected actual
shouldNotBe actual unwanted = assertBool ("not expected: " ++ show actual) (actual /= unwanted)

shouldSatisfy, shouldNotSatisfy :: (HasCallStack, Show a) => a -> (a -> Bool) -> Expectation
shouldSatisfy actual holds = assertBool ("predicate failed on: " ++ show actual) (holds actual)
shouldNotSatisfy actual holds = assertBool ("predicate succeeded on: " ++ show actual) (not (holds actual))

shouldReturn, shouldNotReturn :: (HasCallStack, Show a, Eq a) => IO a -> a -> Expectation
shouldReturn action expected = action >>= \actual -> shouldBe actual expected
shouldNotReturn action unwanted = action >>= \actual -> shouldNotBe actual unwanted

shouldStartWith, shouldEndWith, shouldContain, shouldNotContain :: (HasCallStack, Show a, Eq a) => [a] -> [a] -> Expectation
shouldStartWith whole part = assertBool (sentence whole "does not start with" part) (part `isPrefixOf` whole)
shouldEndWith whole part = assertBool (sentence whole "does not end with" part) (part `isSuffixOf` whole)
shouldContain whole part = assertBool (sentence whole "does not contain" part) (part `isInfixOf` whole)
shouldNotContain whole part = assertBool (sentence whole "does contain" part) (not (part `isInfixOf` whole))

sentence :: Show a => a -> String -> a -> String
sentence subject verb object = unwords [show subject, verb, show object]

shouldMatchList :: (HasCallStack, Show a, Eq a) => [a] -> [a] -> Expectation
shouldMatchList actual expected = assertBool (intercalate "\n" report) (null missing && null extra)
  where
    missing = expected \\ actual
    extra = actual \\ expected
    report = ["the lists differ in more than order", "expected: " ++ show expected, " but got: " ++ show actual]
      ++ [" missing: " ++ show missing | not (null missing)] ++ ["   extra: " ++ show extra | not (null extra)]

shouldThrow :: (HasCallStack, Exception e) => IO a -> Selector e -> Expectation
shouldThrow action isExpected = try action >>= \result -> case result of
  Right _ -> assertFailure ("did not get expected exception: " ++ wanted)
  Left e -> assertBool ("predicate failed on expected exception: " ++ wanted ++ " (" ++ show e ++ ")") (isExpected e)
  where
    wanted = show (typeRep (subjectOf isExpected))
    subjectOf :: Selector b -> Proxy b
    subjectOf _ = Proxy

anyException :: Selector SomeException
anyException _ = True

anyErrorCall :: Selector ErrorCall
anyErrorCall _ = True

anyIOException :: Selector IOException
anyIOException _ = True

anyArithException :: Selector ArithException
anyArithException _ = True

errorCall :: String -> Selector ErrorCall
errorCall expected (ErrorCall actual _) = actual == expected
