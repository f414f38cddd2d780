module Test.Framework.Runners.Options (RunnerOptions, RunnerOptions' (..), ColorMode (..)) where

import Chf.Test.Framework
