{-# LANGUAGE CPP #-}
module Control.Monad.Trans.State.Lazy
  ( StateT (..), State, state, runState, evalState, execState, evalStateT, execStateT
  , mapState, mapStateT, withState, withStateT, get, gets, put, modify, modify'
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

#define MATCH ~
#include "library/State.h"
