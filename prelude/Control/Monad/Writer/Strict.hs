module Control.Monad.Writer.Strict
  ( module Control.Monad.Trans.Writer.Strict, module Control.Monad.Writer.Class
  , module Control.Monad, module Control.Monad.Trans, module Control.Monad.Fix, module Data.Monoid
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Writer.Strict hiding
  (censor, listen, listens, pass, tell, writer, liftCallCC, liftCatch)
import Control.Monad.Writer.Class
import Data.Monoid
