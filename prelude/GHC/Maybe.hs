module GHC.Maybe (Maybe (..)) where

import Chf.Base
