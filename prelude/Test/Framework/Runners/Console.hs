module Test.Framework.Runners.Console (defaultMain, defaultMainWithArgs, defaultMainWithOpts) where

import Test.Framework
