-- An ingredient of tasty decides how results are shown, and here there is one way.
module Chf.Test.Ingredient (Ingredient, composeReporters, consoleTestReporter, listingTests, includingOptions) where

import Chf.Test.Options

data Ingredient = Ingredient

consoleTestReporter, listingTests :: Ingredient
consoleTestReporter = Ingredient
listingTests = Ingredient

includingOptions :: [OptionDescription] -> Ingredient
includingOptions _ = Ingredient

composeReporters :: Ingredient -> Ingredient -> Ingredient
composeReporters _ _ = Ingredient
