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

instance IsOption QuickCheckTests where
  defaultValue = QuickCheckTests (maxSuccess stdArgs)
  parseValue = fmap QuickCheckTests . safeRead
  optionName = return "quickcheck-tests"
  optionHelp = return "How many inputs to try"

newtype QuickCheckMaxSize = QuickCheckMaxSize Int deriving (Eq, Ord, Num)

instance IsOption QuickCheckMaxSize where
  defaultValue = QuickCheckMaxSize (maxSize stdArgs)
  parseValue = fmap QuickCheckMaxSize . safeRead
  optionName = return "quickcheck-max-size"
  optionHelp = return "The size of the largest input"

newtype QuickCheckMaxRatio = QuickCheckMaxRatio Int deriving (Eq, Ord, Num)

instance IsOption QuickCheckMaxRatio where
  defaultValue = QuickCheckMaxRatio (maxDiscardRatio stdArgs)
  parseValue = fmap QuickCheckMaxRatio . safeRead
  optionName = return "quickcheck-max-ratio"
  optionHelp = return "How many inputs may be discarded for each that is tried"

newtype QuickCheckMaxShrinks = QuickCheckMaxShrinks Int deriving (Eq, Ord, Num)

instance IsOption QuickCheckMaxShrinks where
  defaultValue = QuickCheckMaxShrinks (maxShrinks stdArgs)
  parseValue = fmap QuickCheckMaxShrinks . safeRead
  optionName = return "quickcheck-shrinks"
  optionHelp = return "How many smaller inputs to try"
