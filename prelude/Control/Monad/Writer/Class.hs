module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import Chf.Base
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except as Except
import Control.Monad.Trans.Identity (IdentityT (..))
import Control.Monad.Trans.Maybe as Maybe
import Control.Monad.Trans.Reader (ReaderT (..), mapReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer as Writer
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer ~(x, w) = tell w >> return x
  tell w = writer ((), w)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = fmap (fmap f) (listen action)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f action = pass (fmap (\x -> (x, f)) action)

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(x, w) = (w, x)
  listen ~(w, x) = (w, (x, w))
  pass ~(w, (x, f)) = (f w, x)

instance (Monoid w, Monad m) => MonadWriter w (Writer.WriterT w m) where
  writer = Writer.writer
  listen = Writer.listen
  pass = Writer.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  writer = StrictWriter.writer
  listen = StrictWriter.listen
  pass = StrictWriter.pass

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen = mapReaderT listen
  pass = mapReaderT pass

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen = Except.liftListen listen
  pass = Except.liftPass pass

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen = Maybe.liftListen listen
  pass = Maybe.liftPass pass

instance MonadWriter w m => MonadWriter w (Lazy.StateT s m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen = Lazy.liftListen listen
  pass = Lazy.liftPass pass

instance MonadWriter w m => MonadWriter w (Strict.StateT s m) where
  writer result = lift (writer result)
  tell w = lift (tell w)
  listen = Strict.liftListen listen
  pass = Strict.liftPass pass

deriving newtype instance MonadWriter w m => MonadWriter w (IdentityT m)
