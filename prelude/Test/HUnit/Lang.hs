module Test.HUnit.Lang
  ( Assertion, assertFailure, assertEqual, Result (..), performTestCase, HUnitFailure (..), FailureReason (..)
  , formatFailureReason
  ) where

import Chf.Test.Assertions
import Chf.Test.Failure
import Control.Exception
import GHC.Stack
import Prelude

data Result = Success | Failure (Maybe SrcLoc) String | Error (Maybe SrcLoc) String deriving (Eq, Show)

performTestCase :: Assertion -> IO Result
performTestCase action = (action >> return Success) `catch` \e -> case (fromException e, fromException e) of
  (Just (HUnitFailure place reason), _) -> return (Failure place (formatFailureReason reason))
  (_, Just (_ :: AsyncException)) -> throwIO e
  _ -> return (Error Nothing (show e))
