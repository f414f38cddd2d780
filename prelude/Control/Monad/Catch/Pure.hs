-- Exceptions as values, in any monad.
module Control.Monad.Catch.Pure (CatchT (..), Catch, runCatch, mapCatchT, module Control.Monad.Catch) where

import Chf.Alternative
import Chf.Base
import Control.Monad.Catch
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.Except
import Control.Monad.Writer.Class
import Data.Functor.Identity

newtype CatchT m a = CatchT { runCatchT :: m (Either SomeException a) } deriving (Functor)

type Catch = CatchT Identity

runCatch :: Catch a -> Either SomeException a
runCatch = runIdentity . runCatchT

mapCatchT :: (m (Either SomeException a) -> n (Either SomeException b)) -> CatchT m a -> CatchT n b
mapCatchT f = CatchT . f . runCatchT

outcome :: Monad m => CatchT m a -> CatchT m (Either SomeException a)
outcome = lift . runCatchT

instance Monad m => Applicative (CatchT m) where
  pure = lift . return
  first <*> second = first >>= (`fmap` second)

instance Monad m => Monad (CatchT m) where
  CatchT action >>= next = CatchT (action >>= either (return . Left) (runCatchT . next))

instance Monad m => MonadFail (CatchT m) where
  fail = throwM . userError

instance Monad m => Alternative (CatchT m) where
  empty = fail ""
  first <|> second = first `catchAll` const second

instance Monad m => MonadPlus (CatchT m)

instance MonadTrans CatchT where
  lift = CatchT . fmap Right

instance MonadIO m => MonadIO (CatchT m) where
  liftIO = lift . liftIO

instance Monad m => MonadThrow (CatchT m) where
  throwM = CatchT . return . Left . toException

instance Monad m => MonadCatch (CatchT m) where
  catch action handler = outcome action >>= either (\e -> maybe (throwM e) handler (fromException e)) return

instance Monad m => MonadMask (CatchT m) where
  mask body = body id
  uninterruptibleMask body = body id
  generalBracket acquire release use = acquire >>= \resource -> outcome (use resource) >>= \result -> case result of
    Left e -> release resource (ExitCaseException e) >> throwM e
    Right x -> fmap ((,) x) (release resource (ExitCaseSuccess x))

instance MonadState s m => MonadState s (CatchT m) where
  get = lift get
  put = lift . put

instance MonadReader r m => MonadReader r (CatchT m) where
  ask = lift ask
  local = mapCatchT . local

instance MonadWriter w m => MonadWriter w (CatchT m) where
  tell = lift . tell
  listen = mapCatchT (runExceptT . listen . ExceptT)
  pass = mapCatchT (runExceptT . pass . ExceptT)
