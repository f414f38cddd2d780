module Test.Hspec.Contrib.HUnit (fromHUnitTest) where

import Chf.Test.Spec
import Prelude
import Test.HUnit.Base

fromHUnitTest :: Test -> Spec
fromHUnitTest whole = case whole of
  TestList parts -> mapM_ part parts
  _ -> part whole
  where
    part (TestLabel name (TestCase action)) = it name action
    part (TestLabel name inner) = describe name (fromHUnitTest inner)
    part unlabelled = part (TestLabel "<unlabeled>" unlabelled)
