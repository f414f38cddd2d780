module Test.Tasty.Hspec (testSpec, testSpecs) where

import Chf.Test.Example (defaultParams)
import Chf.Test.Options
import Chf.Test.Spec
import Chf.Test.Tasty
import Chf.Test.Tree
import Prelude
import Test.Tasty (testGroup)

testSpec :: TestName -> Spec -> IO TestTree
testSpec name = fmap (testGroup name) . testSpecs

testSpecs :: Spec -> IO [TestTree]
testSpecs spec = fmap (map limited . parts) (treeOf defaultParams spec)
  where
    parts tree = case tree of { Branch inner -> inner; _ -> [tree] }
    limited tree = TestTree $ \(OptionSet _ limit) ->
      mapCases (\own -> own {caseAction = maybe id id limit . caseAction own}) tree
