module GHC.Classes (Eq (..), Ord (..), (&&), (||), not) where

import Chf.Base
