module Test.Tasty.Ingredients (Ingredient, composeReporters) where

import Chf.Test.Ingredient
