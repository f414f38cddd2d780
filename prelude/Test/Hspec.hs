module Test.Hspec
  ( Spec, SpecWith, Arg, ActionWith, runIO, describe, context, xdescribe, xcontext, fdescribe, fcontext, it, specify, xit
  , xspecify, fit, fspecify, focus, parallel, sequential, pending, pendingWith, Example, example, hspec
  , module Test.Hspec.Core.Hooks, module Test.Hspec.Expectations
  ) where

import Chf.Test.Example
import Chf.Test.Spec
import Test.Hspec.Core.Hooks
import Test.Hspec.Core.Runner
import Test.Hspec.Expectations

example :: Expectation -> Expectation
example action = action
