-- The tree and the options of test-framework.
module Chf.Test.Framework
  ( Test (..), TestName, single, TestOptions, TestOptions' (..), RunnerOptions, RunnerOptions' (..), Seed (..)
  , ColorMode (..)
  ) where

import Chf.Test.Failure
import Chf.Test.Tree
import Control.Applicative ((<|>))
import GHC.Stack
import Prelude

type TestName = String

-- It is built from the options and a time limit, and also gives what is to be done when all have run.
newtype Test = Test (TestOptions -> (IO () -> IO ()) -> IO (Tree, [IO ()]))

single :: HasCallStack => Kind -> TestName -> (TestOptions -> Remark -> IO ()) -> Test
single kind name action = Test (\options limit -> return (Named name (Leaf (Case kind caller (limit . action options))), []))

data Seed = FixedSeed Int | RandomSeed

type TestOptions = TestOptions' Maybe

data TestOptions' f = TestOptions
  { topt_seed :: f Seed, topt_maximum_generated_tests, topt_maximum_unsuitable_generated_tests :: f Int
  , topt_maximum_test_size, topt_maximum_test_depth :: f Int, topt_timeout :: f (Maybe Int)
  }

instance Semigroup (TestOptions' Maybe) where
  earlier <> later = TestOptions (latest topt_seed) (latest topt_maximum_generated_tests)
    (latest topt_maximum_unsuitable_generated_tests) (latest topt_maximum_test_size) (latest topt_maximum_test_depth)
    (latest topt_timeout)
    where
      latest :: (TestOptions -> Maybe a) -> Maybe a
      latest field = field later <|> field earlier

instance Monoid (TestOptions' Maybe) where
  mempty = TestOptions Nothing Nothing Nothing Nothing Nothing Nothing

data ColorMode = ColorAuto | ColorNever | ColorAlways

type RunnerOptions = RunnerOptions' Maybe

-- Only the options of the tests have an effect.
data RunnerOptions' f = RunnerOptions
  {ropt_threads :: f Int, ropt_test_options :: f TestOptions, ropt_color_mode :: f ColorMode, ropt_hide_successes :: f Bool}

instance Semigroup (RunnerOptions' Maybe) where
  RunnerOptions a b c d <> RunnerOptions e f g h = RunnerOptions (e <|> a) (b <> f) (g <|> c) (h <|> d)

instance Monoid (RunnerOptions' Maybe) where
  mempty = RunnerOptions Nothing Nothing Nothing Nothing
