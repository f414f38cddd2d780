-- Data.IntMap as version 0.1 had it.
module Chf.Released.IntMap (IntMap, Key, module Data.Map.Lazy) where

import Chf.Base (Int)
import Chf.IntKeyed (Key)
import Data.Map.Lazy hiding (Map)
import qualified Data.Map.Lazy as Map

type IntMap = Map.Map Int
