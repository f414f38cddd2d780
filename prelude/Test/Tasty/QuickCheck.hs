{-# LANGUAGE CPP #-}
module Test.Tasty.QuickCheck
  ( testProperty, testProperties, QuickCheckTests (..), QuickCheckMaxSize (..), QuickCheckMaxRatio (..)
  , QuickCheckMaxShrinks (..), module Test.QuickCheck
  ) where

import Chf.Test.Check (Args (..), checkCase, stdArgs)
import Chf.Test.Options
import Chf.Test.Tasty
import qualified Chf.Test.Tree as Tree
import GHC.Stack
import Prelude
import Test.QuickCheck hiding
  ( Args (..), Result (..), isSuccess, quickCheck, quickCheckResult, quickCheckWith, quickCheckWithResult, stdArgs
  , verboseCheck, verboseCheckResult, verboseCheckWith, verboseCheckWithResult
  )
import Test.Tasty (testGroup)

testProperty :: (HasCallStack, Testable a) => TestName -> a -> TestTree
testProperty name claim = single Tree.Property name $ \options ->
  let QuickCheckTests count = lookupOption options
      QuickCheckMaxSize size = lookupOption options
      QuickCheckMaxRatio ratio = lookupOption options
      QuickCheckMaxShrinks shrinks = lookupOption options
   in checkCase stdArgs {maxSuccess = count, maxSize = size, maxDiscardRatio = ratio, maxShrinks = shrinks} ($ property claim)

testProperties :: HasCallStack => TestName -> [(String, Property)] -> TestTree
testProperties name claims = testGroup name [testProperty title claim | (title, claim) <- claims]

newtype QuickCheckTests = QuickCheckTests Int deriving (Eq, Ord, Num)
newtype QuickCheckMaxSize = QuickCheckMaxSize Int deriving (Eq, Ord, Num)
newtype QuickCheckMaxRatio = QuickCheckMaxRatio Int deriving (Eq, Ord, Num)
newtype QuickCheckMaxShrinks = QuickCheckMaxShrinks Int deriving (Eq, Ord, Num)

#define OPTION(T, field, name, help) instance IsOption T where \
  { defaultValue = T (field stdArgs); parseValue = fmap T . safeRead; optionName = return name; optionHelp = return help }
OPTION(QuickCheckTests, maxSuccess, "quickcheck-tests", "How many inputs to try")
OPTION(QuickCheckMaxSize, maxSize, "quickcheck-max-size", "The size of the largest input")
OPTION(QuickCheckMaxRatio, maxDiscardRatio, "quickcheck-max-ratio", "How many inputs may be discarded for each that is tried")
OPTION(QuickCheckMaxShrinks, maxShrinks, "quickcheck-shrinks", "How many smaller inputs to try")
