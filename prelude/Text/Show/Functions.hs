module Text.Show.Functions () where

import Chf.Base

instance Show (a -> b) where
  show _ = "<function>"
