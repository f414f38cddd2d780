{-# LANGUAGE MagicHash, TypeFamilies, UnboxedTuples #-}
module Control.Monad.Primitive
  ( PrimMonad (PrimState, primitive), PrimBase (internal), RealWorld, primitive_, liftPrim, primToPrim, primToIO
  , primToST, ioToPrim, stToPrim, unsafePrimToPrim, unsafePrimToIO, unsafePrimToST, unsafeIOToPrim, unsafeSTToPrim
  , unsafeInlineIO, unsafeInlineST, unsafeInlinePrim, touch, evalPrim
  ) where

import Chf.Base
import Chf.Handling (evaluate)
import Chf.Primitive
import Chf.ST
import Chf.Unlifted (State#)
import Chf.Weak (keepAlive)
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Identity (IdentityT)
import Control.Monad.Trans.Maybe (MaybeT)
import Control.Monad.Trans.Reader (ReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

instance PrimMonad m => PrimMonad (IdentityT m) where
  type PrimState (IdentityT m) = PrimState m
  fromIO = lift . fromIO

instance PrimMonad m => PrimMonad (MaybeT m) where
  type PrimState (MaybeT m) = PrimState m
  fromIO = lift . fromIO

instance PrimMonad m => PrimMonad (ExceptT e m) where
  type PrimState (ExceptT e m) = PrimState m
  fromIO = lift . fromIO

instance PrimMonad m => PrimMonad (ReaderT r m) where
  type PrimState (ReaderT r m) = PrimState m
  fromIO = lift . fromIO

instance PrimMonad m => PrimMonad (Lazy.StateT s m) where
  type PrimState (Lazy.StateT s m) = PrimState m
  fromIO = lift . fromIO

instance PrimMonad m => PrimMonad (Strict.StateT s m) where
  type PrimState (Strict.StateT s m) = PrimState m
  fromIO = lift . fromIO

instance (Monoid w, PrimMonad m) => PrimMonad (LazyWriter.WriterT w m) where
  type PrimState (LazyWriter.WriterT w m) = PrimState m
  fromIO = lift . fromIO

instance (Monoid w, PrimMonad m) => PrimMonad (StrictWriter.WriterT w m) where
  type PrimState (StrictWriter.WriterT w m) = PrimState m
  fromIO = lift . fromIO

primitive_ :: PrimMonad m => (State# (PrimState m) -> State# (PrimState m)) -> m ()
primitive_ step = primitive (\before -> case step before of after -> (# after, () #))

liftPrim, primToPrim :: (PrimBase m, PrimMonad n, PrimState m ~ PrimState n) => m a -> n a
liftPrim = unsafePrimToPrim
primToPrim = unsafePrimToPrim

primToIO :: (PrimBase m, PrimState m ~ RealWorld) => m a -> IO a
primToIO = toIO

primToST :: PrimBase m => m a -> ST (PrimState m) a
primToST = unsafePrimToPrim

ioToPrim :: (PrimMonad m, PrimState m ~ RealWorld) => IO a -> m a
ioToPrim = fromIO

stToPrim :: PrimMonad m => ST (PrimState m) a -> m a
stToPrim = unsafePrimToPrim

unsafePrimToPrim :: (PrimBase m, PrimMonad n) => m a -> n a
unsafePrimToPrim = fromIO . toIO

unsafePrimToIO :: PrimBase m => m a -> IO a
unsafePrimToIO = toIO

unsafePrimToST :: PrimBase m => m a -> ST s a
unsafePrimToST = unsafePrimToPrim

unsafeIOToPrim :: PrimMonad m => IO a -> m a
unsafeIOToPrim = fromIO

unsafeSTToPrim :: PrimMonad m => ST s a -> m a
unsafeSTToPrim = unsafePrimToPrim

unsafeInlineIO :: IO a -> a
unsafeInlineIO = primUnsafePerformIO

unsafeInlineST :: ST s a -> a
unsafeInlineST = unsafeInlinePrim

unsafeInlinePrim :: PrimBase m => m a -> a
unsafeInlinePrim = unsafeInlineIO . toIO

touch :: PrimMonad m => a -> m ()
touch = fromIO . keepAlive

evalPrim :: PrimMonad m => a -> m a
evalPrim = fromIO . evaluate
