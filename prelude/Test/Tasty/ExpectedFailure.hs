module Test.Tasty.ExpectedFailure (expectFail, expectFailBecause, ignoreTest, ignoreTestBecause) where

import Chf.Test.Assertions
import Chf.Test.Search
import Chf.Test.Tasty
import Chf.Test.Tree
import Control.Exception
import GHC.Stack
import Prelude

eachCase :: (Case -> Case) -> TestTree -> TestTree
eachCase change (TestTree tree) = TestTree (mapCases change . tree)

expectFail :: HasCallStack => TestTree -> TestTree
expectFail tree = expectFailBecause "" tree

expectFailBecause :: HasCallStack => String -> TestTree -> TestTree
expectFailBecause reason = eachCase $ \(Case kind place action) -> Case kind place $ \remark ->
  try (action remark) >>= \result -> case (result, kind) of
    (Left (SomeException _), _) -> remark ("expected failure" ++ because)
    -- A search tries a few of the inputs in each run, and those need not be the ones that fail.
    (Right (), Property) | ifTesting True False -> return ()
    _ -> assertFailure ("unexpected success" ++ because)
  where because = if null reason then "" else ": " ++ reason

ignoreTest :: TestTree -> TestTree
ignoreTest = eachCase (\it -> it {caseKind = Skipped Nothing})

ignoreTestBecause :: String -> TestTree -> TestTree
ignoreTestBecause reason = eachCase (\it -> it {caseKind = Skipped (Just reason)})
