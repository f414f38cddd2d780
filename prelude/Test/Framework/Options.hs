module Test.Framework.Options (TestOptions, TestOptions' (..)) where

import Chf.Test.Framework
