module Control.Monad.Except
  ( module Control.Monad.Trans.Except, module Control.Monad.Error.Class
  , module Control.Monad, module Control.Monad.Trans, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Error.Class
import Control.Monad.Trans
import Control.Monad.Trans.Except hiding
  (catchE, except, throwE, liftCallCC, liftListen, liftPass)
