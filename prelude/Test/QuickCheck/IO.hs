-- An assertion is a property, as hspec has it.
module Test.QuickCheck.IO (propertyIO) where

import Chf.Test.Property
import Prelude

instance Testable (IO ()) where
  property = propertyIO

propertyIO :: IO () -> Property
propertyIO = ioProperty
