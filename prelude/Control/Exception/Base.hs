module Control.Exception.Base (module Control.Exception, FixIOException (..)) where

import Chf.Knot
import Control.Exception
