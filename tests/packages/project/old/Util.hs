module Util where

import Control.Exception

data Failure = Failure deriving Show

instance Exception Failure
