{-# LANGUAGE MagicHash, TypeFamilies, UnboxedTuples #-}
-- The monads in which arrays can be changed.
module Chf.Primitive (PrimMonad (..), PrimBase (..)) where

import Chf.Base
import Chf.ST
import Chf.Unlifted (State#, performing, stateful)

class Monad m => PrimMonad m where
  type PrimState m
  primitive :: (State# (PrimState m) -> (# State# (PrimState m), a #)) -> m a
  -- Only the library sees this method.
  fromIO :: IO a -> m a
  primitive step = fromIO (performing step)
  fromIO action = primitive (stateful action)

class PrimMonad m => PrimBase m where
  internal :: m a -> State# (PrimState m) -> (# State# (PrimState m), a #)
  toIO :: m a -> IO a
  internal action = stateful (toIO action)
  toIO action = performing (internal action)

instance PrimMonad IO where
  type PrimState IO = RealWorld
  fromIO action = action

instance PrimBase IO where
  toIO action = action

instance PrimMonad (ST s) where
  type PrimState (ST s) = s
  fromIO = ST

instance PrimBase (ST s) where
  toIO (ST action) = action
