module Data.Hashable.Generic (genericHashWithSalt) where

import Chf.Hashing
import Data.Hashable ()
