module Control.Monad.State.Lazy
  ( module Control.Monad.Trans.State.Lazy, module Control.Monad.State.Class
  , module Control.Monad, module Control.Monad.Trans, module Control.Monad.Fix
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.State.Lazy hiding
  (get, gets, modify, modify', put, state, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass)
