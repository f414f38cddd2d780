{-# LANGUAGE TypeFamilies #-}
-- What hspec's `it` accepts.
module Chf.Test.Example
  ( Example (..), ActionWith, Params (..), defaultParams, Progress, ProgressCallback, Result (..), ResultStatus (..)
  , FailureReason (..), Location (..)
  ) where

import Chf.Test.Assertions
import Chf.Test.Check (Args, checkCase, stdArgs)
import qualified Chf.Test.Failure as Case
import Chf.Test.Property (Property)
import qualified Chf.Test.Tree as Tree
import Control.Exception
import GHC.Stack
import Prelude
import Test.QuickCheck.IO ()

type ActionWith a = a -> IO ()

data Params = Params {paramsQuickCheckArgs :: Args, paramsSmallCheckDepth :: Maybe Int}

defaultParams :: Params
defaultParams = Params stdArgs Nothing

type Progress = (Int, Int)

type ProgressCallback = Progress -> IO ()

data Result = Result {resultInfo :: String, resultStatus :: ResultStatus} deriving Show

data ResultStatus = Success | Pending (Maybe Location) (Maybe String) | Failure (Maybe Location) FailureReason
  deriving Show

data FailureReason
  = NoReason | Reason String | ExpectedButGot (Maybe String) String String | Error (Maybe String) SomeException
  deriving Show

data Location = Location {locationFile :: FilePath, locationLine, locationColumn :: Int} deriving (Eq, Show, Read)

-- A program defines the first method. The library's instances define the others, which it alone sees.
class Example e where
  type Arg e
  type Arg e = ()
  evaluateExample :: e -> Params -> (ActionWith (Arg e) -> IO ()) -> ProgressCallback -> IO Result
  performExample :: HasCallStack => e -> Params -> (ActionWith (Arg e) -> IO ()) -> Tree.Remark -> IO ()
  exampleKind :: e -> Tree.Kind
  evaluateExample it params hooks _ = performExample it params hooks (\_ -> return ()) >> return (Result "" Success)
  performExample it params hooks remark = evaluateExample it params hooks (\_ -> return ()) >>= conclude remark
  exampleKind _ = Tree.Example

conclude :: HasCallStack => Tree.Remark -> Result -> IO ()
conclude remark (Result info status) = mapM_ remark (lines info) >> case status of
  Success -> return ()
  Pending _ reason -> throwIO (Case.Pending reason)
  Failure _ NoReason -> assertFailure ""
  Failure _ (Reason text) -> assertFailure text
  Failure _ (ExpectedButGot preface expected actual) -> failWith (Case.ExpectedButGot preface expected actual)
  Failure _ (Error _ e) -> throwIO e

instance Example (IO ()) where
  type Arg (IO ()) = ()
  performExample action _ hooks _ = hooks (\() -> action)

instance Example (a -> IO ()) where
  type Arg (a -> IO ()) = a
  performExample action _ hooks _ = hooks action

instance Example Bool where
  type Arg Bool = ()
  performExample holds _ hooks _ = hooks (\() -> assertBool "" holds)

instance Example (a -> Bool) where
  type Arg (a -> Bool) = a
  performExample holds _ hooks _ = hooks (\subject -> assertBool "" (holds subject))

instance Example Result where
  type Arg Result = ()
  performExample result _ hooks remark = hooks (\() -> conclude remark result)

instance Example Property where
  type Arg Property = ()
  performExample it params hooks remark = checkCase (paramsQuickCheckArgs params) (\try' -> hooks (\() -> try' it)) remark
  exampleKind _ = Tree.Property

instance Example (a -> Property) where
  type Arg (a -> Property) = a
  performExample it params hooks remark = checkCase (paramsQuickCheckArgs params) (\try' -> hooks (try' . it)) remark
  exampleKind _ = Tree.Property
