module Data.String (String, IsString (..), lines, unlines, words, unwords) where

import Chf.Base
import Data.Functor.Const
import Data.Functor.Identity

class IsString a where
  fromString :: String -> a

instance a ~ Char => IsString [a] where
  fromString text = text

deriving instance IsString a => IsString (Identity a)
deriving instance IsString a => IsString (Const a b)
