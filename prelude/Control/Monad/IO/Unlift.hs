{-# LANGUAGE RankNTypes #-}
module Control.Monad.IO.Unlift
  ( MonadUnliftIO (..), UnliftIO (..), askUnliftIO, askRunInIO, withUnliftIO, toIO, wrappedWithRunInIO, liftIOOp
  , MonadIO (..)
  ) where

import Chf.Base
import Control.Monad.IO.Class
import Control.Monad.Trans.Identity
import Control.Monad.Trans.Reader

class MonadIO m => MonadUnliftIO m where
  withRunInIO :: ((forall a. m a -> IO a) -> IO b) -> m b

newtype UnliftIO m = UnliftIO { unliftIO :: forall a. m a -> IO a }

instance MonadUnliftIO IO where
  withRunInIO body = body id

instance MonadUnliftIO m => MonadUnliftIO (ReaderT r m) where
  withRunInIO body = ReaderT (\r -> withRunInIO (\run -> body (\action -> run (runReaderT action r))))

instance MonadUnliftIO m => MonadUnliftIO (IdentityT m) where
  withRunInIO body = IdentityT (withRunInIO (\run -> body (run . runIdentityT)))

askUnliftIO :: MonadUnliftIO m => m (UnliftIO m)
askUnliftIO = withUnliftIO return

askRunInIO :: MonadUnliftIO m => m (m a -> IO a)
askRunInIO = withRunInIO (\run -> return run)

withUnliftIO :: MonadUnliftIO m => (UnliftIO m -> IO a) -> m a
withUnliftIO body = withRunInIO (\run -> body (UnliftIO run))

toIO :: MonadUnliftIO m => m a -> m (IO a)
toIO action = withRunInIO (\run -> return (run action))

wrappedWithRunInIO ::
  MonadUnliftIO n => (n b -> m b) -> (forall a. m a -> n a) -> ((forall a. m a -> IO a) -> IO b) -> m b
wrappedWithRunInIO wrap unwrap body = wrap (withRunInIO (\run -> body (\action -> run (unwrap action))))

liftIOOp :: MonadUnliftIO m => (IO a -> IO b) -> m a -> m b
liftIOOp f action = withRunInIO (\run -> f (run action))
