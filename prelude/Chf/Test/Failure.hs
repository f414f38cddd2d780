-- The exceptions by which a case ends early.
module Chf.Test.Failure
  ( HUnitFailure (..), FailureReason (..), Pending (..), TimedOut (..), formatFailureReason, assertionIn, describeFailure
  , caller, placeText, comparison, decimal
  ) where

import Chf.Base (callSite)
import qualified Chf.Test.TastyFailure as Tasty
import Control.Exception
import GHC.Stack
import Prelude

data HUnitFailure = HUnitFailure (Maybe SrcLoc) FailureReason deriving (Eq, Show)

instance Exception HUnitFailure

data FailureReason = Reason String | ExpectedButGot (Maybe String) String String deriving (Eq, Show)

newtype Pending = Pending (Maybe String) deriving Show

instance Exception Pending

newtype TimedOut = TimedOut String

instance Show TimedOut where
  show (TimedOut limit) = "Timed out after " ++ limit

instance Exception TimedOut

formatFailureReason :: FailureReason -> String
formatFailureReason (Reason text) = text
formatFailureReason (ExpectedButGot preface expected actual) =
  maybe "" (++ "\n") preface ++ "expected: " ++ expected ++ "\n but got: " ++ actual

comparison :: Show a => String -> a -> a -> FailureReason
comparison preface expected actual =
  ExpectedButGot (if null preface then Nothing else Just preface) (show expected) (show actual)

-- Where an assertion failed, and why.
assertionIn :: SomeException -> Maybe (Maybe SrcLoc, String)
assertionIn e
  | Just (HUnitFailure place reason) <- fromException e = Just (place, formatFailureReason reason)
  | Just (Tasty.HUnitFailure place text) <- fromException e = Just (place, text)
  | otherwise = Nothing

describeFailure :: SomeException -> String
describeFailure e = maybe (displayException e) snd (assertionIn e)

-- Where the user's code called the library. Only the start of the call is known.
caller :: HasCallStack => Maybe SrcLoc
caller = placeOf callSite

placeOf :: String -> Maybe SrcLoc
placeOf [] = Nothing
placeOf site = Just (SrcLoc "main" home file (decimal line) (decimal column) (decimal line) (decimal column))
  where
    lastPart text = let (own, rest) = break (== ':') (reverse text) in (reverse (drop 1 rest), reverse own)
    (withColumn, home) = lastPart site
    (withLine, column) = lastPart withColumn
    (file, line) = lastPart withLine

-- The number that a text starts with.
decimal :: String -> Int
decimal = foldl (\number digit -> 10 * number + fromEnum digit - fromEnum '0') 0 . takeWhile (/= ' ')

placeText :: SrcLoc -> String
placeText place = srcLocFile place ++ ':' : show (srcLocStartLine place)
