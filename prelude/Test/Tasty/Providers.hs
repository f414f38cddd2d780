module Test.Tasty.Providers (IsTest (..), testPassed, testFailed, Result, Progress (..), TestName, TestTree, singleTest) where

import Chf.Test.Assertions
import Chf.Test.Options
import Chf.Test.Tasty
import Chf.Test.Tree
import Data.Typeable
import GHC.Stack
import Prelude

class Typeable t => IsTest t where
  run :: OptionSet -> t -> (Progress -> IO ()) -> IO Result
  testOptions :: Tagged t [OptionDescription]

data Progress = Progress {progressText :: String, progressPercent :: Float} deriving Show

newtype Result = Result (Either String String) deriving Show

testPassed, testFailed :: String -> Result
testPassed = Result . Right
testFailed = Result . Left

singleTest :: (HasCallStack, IsTest t) => TestName -> t -> TestTree
singleTest name it = single Example name $ \options remark ->
  run options it (\_ -> return ()) >>= \(Result result) -> either assertFailure (mapM_ remark . lines) result
