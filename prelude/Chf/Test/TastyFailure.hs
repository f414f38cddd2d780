-- tasty-hunit has an exception of its own, with the same name as HUnit's.
module Chf.Test.TastyFailure (HUnitFailure (..)) where

import Control.Exception (Exception)
import GHC.Stack (SrcLoc)
import Prelude

data HUnitFailure = HUnitFailure (Maybe SrcLoc) String deriving (Eq, Show)

instance Exception HUnitFailure
