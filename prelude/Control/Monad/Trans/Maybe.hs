module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Chf.Alternative
import Chf.Applied
import Chf.Base
import Chf.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.Except (ExceptT (..))

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) } deriving (Foldable, Traversable)

instance Functor m => Functor (MaybeT m) where
  fmap f = mapMaybeT (fmap (fmap f))

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  first <*> second = first >>= \f -> second >>= \x -> pure (f x)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  MaybeT action >>= next = MaybeT (action >>= maybe (return Nothing) (runMaybeT . next))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT first <|> MaybeT second = MaybeT (first >>= maybe second (return . Just))

instance Monad m => MonadPlus (MaybeT m)

deriving instance Eq (m (Maybe a)) => Eq (MaybeT m a)
deriving instance Ord (m (Maybe a)) => Ord (MaybeT m a)

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec precedence (MaybeT x) = showsApplied "MaybeT" precedence x

instance Read (m (Maybe a)) => Read (MaybeT m a) where
  readsPrec = readsApplied "MaybeT" MaybeT

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe (error "mfix (MaybeT): inner computation returned Nothing") id))

instance MonadTrans MaybeT where
  lift action = MaybeT (fmap Just action)

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f (MaybeT action) = MaybeT (f action)

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT action) = ExceptT (fmap (maybe (Left e) Right) action)

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT action) = MaybeT (fmap (either (const Nothing) Just) action)

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC body = MaybeT (callCC (\escape -> runMaybeT (body (MaybeT . escape . Just))))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (\action -> listen action >>= \(result, w) -> return $! fmap (\x -> (x, w)) result)

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (\action -> pass (action >>= \result -> return $! apart result))
  where apart = maybe (Nothing, id) (\(x, f) -> (Just x, f))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (catch (runMaybeT action) (runMaybeT . handler))
