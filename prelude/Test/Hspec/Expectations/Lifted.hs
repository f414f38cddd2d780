module Test.Hspec.Expectations.Lifted
  ( expectationFailure, shouldBe, shouldSatisfy, shouldStartWith, shouldEndWith, shouldContain
  , shouldMatchList, shouldReturn, shouldNotBe, shouldNotSatisfy, shouldNotContain, shouldNotReturn, HasCallStack
  ) where

import Control.Monad.IO.Class
import GHC.Stack
import Prelude
import qualified Test.Hspec.Expectations as Plain

infix 1 `shouldBe`, `shouldSatisfy`, `shouldStartWith`, `shouldEndWith`, `shouldContain`, `shouldMatchList`
infix 1 `shouldReturn`, `shouldNotBe`, `shouldNotSatisfy`, `shouldNotContain`, `shouldNotReturn`

expectationFailure :: (HasCallStack, MonadIO m) => String -> m ()
expectationFailure text = liftIO (Plain.expectationFailure text)

shouldBe, shouldNotBe :: (HasCallStack, MonadIO m, Show a, Eq a) => a -> a -> m ()
shouldBe actual expected = liftIO (Plain.shouldBe actual expected)
shouldNotBe actual unwanted = liftIO (Plain.shouldNotBe actual unwanted)

shouldSatisfy, shouldNotSatisfy :: (HasCallStack, MonadIO m, Show a) => a -> (a -> Bool) -> m ()
shouldSatisfy actual holds = liftIO (Plain.shouldSatisfy actual holds)
shouldNotSatisfy actual holds = liftIO (Plain.shouldNotSatisfy actual holds)

shouldReturn, shouldNotReturn :: (HasCallStack, MonadIO m, Show a, Eq a) => m a -> a -> m ()
shouldReturn action expected = action >>= \actual -> shouldBe actual expected
shouldNotReturn action unwanted = action >>= \actual -> shouldNotBe actual unwanted

shouldStartWith, shouldEndWith, shouldContain, shouldNotContain, shouldMatchList
  :: (HasCallStack, MonadIO m, Show a, Eq a) => [a] -> [a] -> m ()
shouldStartWith whole part = liftIO (Plain.shouldStartWith whole part)
shouldEndWith whole part = liftIO (Plain.shouldEndWith whole part)
shouldContain whole part = liftIO (Plain.shouldContain whole part)
shouldNotContain whole part = liftIO (Plain.shouldNotContain whole part)
shouldMatchList actual expected = liftIO (Plain.shouldMatchList actual expected)
