module GHC.Enum
  ( Enum (..), Bounded (..)
  ) where

import Prelude
