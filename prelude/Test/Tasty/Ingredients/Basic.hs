module Test.Tasty.Ingredients.Basic (consoleTestReporter, listingTests, includingOptions) where

import Chf.Test.Ingredient
