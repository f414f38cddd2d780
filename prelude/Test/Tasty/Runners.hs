module Test.Tasty.Runners
  ( TestTree, NumThreads (..), Ingredient, consoleTestReporter, listingTests, defaultMainWithIngredients, Timeout (..)
  , DependencyType (..)
  ) where

import Chf.Test.Ingredient
import Chf.Test.Options
import Prelude
import Test.Tasty

-- Cases run one at a time, whatever this says.
newtype NumThreads = NumThreads {getNumThreads :: Int} deriving (Eq, Ord, Num)

instance IsOption NumThreads where
  defaultValue = NumThreads 1
  parseValue = fmap NumThreads . safeRead
  optionName = return "num-threads"
  optionHelp = return "How many tests run at once"
