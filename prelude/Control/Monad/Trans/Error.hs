-- The forerunner of `ExceptT`, whose failures can be made from a message.
module Control.Monad.Trans.Error (Error (..), ErrorList (..), ErrorT (..), mapErrorT, throwError, catchError) where

import Chf.Alternative
import Chf.Base
import Chf.Fix
import qualified Control.Monad.Error.Class as Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.Except
import Control.Monad.Writer.Class

class Error e where
  noMsg :: e
  strMsg :: String -> e
  noMsg = strMsg ""
  strMsg _ = noMsg

class ErrorList a where
  listMsg :: String -> [a]

instance ErrorList Char where
  listMsg = id

instance ErrorList a => Error [a] where
  strMsg = listMsg

instance Error IOException where
  strMsg = userError

newtype ErrorT e m a = ErrorT { runErrorT :: m (Either e a) } deriving (Functor, Foldable, Traversable)

viaExcept :: (ExceptT e m a -> ExceptT e m b) -> ErrorT e m a -> ErrorT e m b
viaExcept f = mapErrorT (runExceptT . f . ExceptT)

instance Monad m => Applicative (ErrorT e m) where
  pure = ErrorT . return . Right
  ErrorT first <*> second = viaExcept (ExceptT first <*>) second

instance (Monad m, Error e) => Monad (ErrorT e m) where
  action >>= next = viaExcept (>>= ExceptT . runErrorT . next) action

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  first <|> second = catchError first (const second)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance (MonadFix m, Error e) => MonadFix (ErrorT e m) where
  mfix f = ErrorT (runExceptT (mfix (ExceptT . runErrorT . f)))

instance MonadTrans (ErrorT e) where
  lift = ErrorT . fmap Right

instance (Error e, MonadIO m) => MonadIO (ErrorT e m) where
  liftIO = lift . liftIO

instance (Monad m, Error e) => Class.MonadError e (ErrorT e m) where
  throwError = throwError
  catchError = catchError

instance (Error e, MonadReader r m) => MonadReader r (ErrorT e m) where
  ask = lift ask
  local = mapErrorT . local

instance (Error e, MonadState s m) => MonadState s (ErrorT e m) where
  get = lift get
  put = lift . put

instance (Error e, MonadWriter w m) => MonadWriter w (ErrorT e m) where
  tell = lift . tell
  listen = viaExcept listen
  pass = viaExcept pass

mapErrorT :: (m (Either e a) -> n (Either d b)) -> ErrorT e m a -> ErrorT d n b
mapErrorT f = ErrorT . f . runErrorT

throwError :: Monad m => e -> ErrorT e m a
throwError = ErrorT . return . Left

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError action handler = viaExcept (`catchE` (ExceptT . runErrorT . handler)) action
