module Test.Hspec.Core.Spec
  ( Spec, SpecWith, Arg, ActionWith, runIO, describe, context, xdescribe, xcontext, fdescribe, fcontext, it, specify, xit
  , xspecify, fit, fspecify, focus, parallel, sequential, pending, pendingWith, SpecM, modifyParams
  , Example (Arg, evaluateExample), Params (..), defaultParams, Progress, ProgressCallback, Result (..), ResultStatus (..)
  , FailureReason (..), Location (..), Expectation, HasCallStack
  ) where

import Chf.Test.Example
import Chf.Test.Spec
import Test.Hspec.Expectations
