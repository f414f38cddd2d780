module GHC.IORef
  ( IORef (..), newIORef, readIORef, writeIORef, atomicModifyIORef', atomicModifyIORef'_, atomicModifyIORefLazy_
  , atomicSwapIORef
  ) where

import Chf.Base
import Chf.EffectPrimops
import Data.IORef

-- Both give the old contents and the new.
atomicModifyIORef'_, atomicModifyIORefLazy_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORef'_ ref f = atomicModifyIORefLazy_ ref f >>= \both@(_, !_) -> return both
atomicModifyIORefLazy_ ref f = atomicModifyIORef ref (\old -> let new = f old in (new, (old, new)))

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef ref new = atomicModifyIORef ref ((,) new)
