-- Data.IntMap.Strict as version 0.1 had it.
module Chf.Released.StrictIntMap (IntMap, Key, module Data.Map.Strict) where

import Chf.Released.IntMap (IntMap, Key)
import Data.Map.Strict hiding (Map)
