module Util where

import Control.Exception

newtype Failure = Failure Char deriving Show

instance Exception Failure

first :: [a] -> a
first (x : _) = x
