module GHC.Exception
  ( Exception (toException, fromException, displayException), SomeException (..), throw, ErrorCall (..)
  , ArithException (..)
  ) where

import Control.Exception
