module Test.Tasty
  ( TestName, TestTree, testGroup, sequentialTestGroup, dependentTestGroup, inOrderTestGroup, defaultMain
  , defaultMainWithIngredients, defaultIngredients, includingOptions, adjustOption, localOption, askOption, Timeout (..)
  , mkTimeout, withResource, DependencyType (..), after
  ) where

import Chf.Lacking (tastyPatterns)
import Chf.Test.Ingredient
import Chf.Test.Options
import Chf.Test.Pattern
import Chf.Test.Search
import Chf.Test.Tasty
import Chf.Test.Tree
import Control.Exception
import GHC.Stack
import Prelude
import System.Exit

data DependencyType = AllSucceed | AllFinish deriving (Eq, Read, Show)

needOf :: DependencyType -> Need
needOf AllSucceed = MustPass
needOf AllFinish = MustEnd

grouped :: ([Tree] -> Tree) -> TestName -> [TestTree] -> TestTree
grouped join name parts = TestTree (\options -> Named name (join [treeWith part options | part <- parts]))

testGroup, inOrderTestGroup :: TestName -> [TestTree] -> TestTree
testGroup = grouped Branch
inOrderTestGroup = testGroup

sequentialTestGroup, dependentTestGroup :: TestName -> DependencyType -> [TestTree] -> TestTree
sequentialTestGroup name dependency = grouped (Sequence (needOf dependency)) name
dependentTestGroup = sequentialTestGroup

after :: DependencyType -> String -> TestTree -> TestTree
after dependency text (TestTree tree) = TestTree (After (needOf dependency) (maybe unknown id (matcher text)) . tree)
  where unknown = ifTesting tastyPatterns (errorWithoutStackTrace ("chf does not support the pattern " ++ show text))

withResource :: IO a -> (a -> IO ()) -> (IO a -> TestTree) -> TestTree
withResource acquire release inner = TestTree $ \options ->
  Scope (treeWith (inner tooEarly) options) (\use -> bracket acquire release (\it -> use (treeWith (inner (return it)) options)))
  where tooEarly = throwIO (ErrorCall "a resource was used outside its tests" "")

adjustOption :: IsOption v => (v -> v) -> TestTree -> TestTree
adjustOption change (TestTree tree) = TestTree (tree . changeOption change)

localOption :: IsOption v => v -> TestTree -> TestTree
localOption value (TestTree tree) = TestTree (tree . setOption value)

askOption :: IsOption v => (v -> TestTree) -> TestTree
askOption inner = TestTree (\options -> treeWith (inner (lookupOption options)) options)

defaultMain :: HasCallStack => TestTree -> IO ()
defaultMain tree = runTree tree >>= \hasPassed -> if hasPassed then exitSuccess else exitFailure

defaultMainWithIngredients :: HasCallStack => [Ingredient] -> TestTree -> IO ()
defaultMainWithIngredients _ tree = defaultMain tree

defaultIngredients :: [Ingredient]
defaultIngredients = [listingTests, consoleTestReporter]
