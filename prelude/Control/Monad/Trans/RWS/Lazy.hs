{-# LANGUAGE CPP #-}
module Control.Monad.Trans.RWS.Lazy
  ( RWST (..), RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, evalRWST, execRWST, mapRWST, withRWST, reader
  , ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets, liftCallCC
  , liftCallCC', liftCatch
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Fix
import qualified Control.Monad.Error.Class as Class
import qualified Control.Monad.Reader.Class as Class
import Control.Monad.Signatures
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans
import qualified Control.Monad.Writer.Class as Class
import Data.Functor.Identity

#define MATCH ~
#include "library/RWS.h"
