{-# LANGUAGE CPP, RankNTypes, TypeFamilies #-}
-- The classes of the package exceptions.
module Chf.Catching
  ( MonadThrow (..), MonadCatch (..), MonadMask (..), ExitCase (..)
  ) where

import Chf.Base
import qualified Chf.Handling as IO
import Chf.ST
import Chf.Stm
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import qualified Control.Monad.Trans.Except as Except
import Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT)
import Control.Monad.Trans.Maybe (MaybeT (..))
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import Control.Monad.Trans.Reader (ReaderT (..))
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class Monad m => MonadThrow m where
  throwM :: Exception e => e -> m a

class MonadThrow m => MonadCatch m where
  catch :: Exception e => m a -> (e -> m a) -> m a

class MonadCatch m => MonadMask m where
  mask :: ((forall a. m a -> m a) -> m b) -> m b
  uninterruptibleMask :: ((forall a. m a -> m a) -> m b) -> m b
  generalBracket :: m a -> (a -> ExitCase b -> m c) -> (a -> m b) -> m (b, c)

data ExitCase a = ExitCaseSuccess a | ExitCaseException SomeException | ExitCaseAbort deriving (Show)

-- For a layer whose result may hold no value.
exitWithin :: (a -> Maybe b) -> ExitCase a -> ExitCase b
exitWithin valueOf (ExitCaseSuccess x) = maybe ExitCaseAbort ExitCaseSuccess (valueOf x)
exitWithin _ (ExitCaseException e) = ExitCaseException e
exitWithin _ ExitCaseAbort = ExitCaseAbort

-- What the body left, or else what there was before it.
leftBy :: b -> (a -> b) -> ExitCase a -> b
leftBy _ part (ExitCaseSuccess x) = part x
leftBy before _ _ = before

instance MonadThrow IO where
  throwM = throwIO

instance MonadCatch IO where
  catch = IO.catch

instance MonadMask IO where
  mask body = IO.mask body
  uninterruptibleMask body = IO.uninterruptibleMask body
  generalBracket acquire release use = IO.mask $ \restore -> do
    resource <- acquire
    result <- restore (use resource) `IO.catch` \e -> release resource (ExitCaseException e) >> throwIO e
    fmap ((,) result) (release resource (ExitCaseSuccess result))

instance MonadThrow STM where
  throwM = throwSTM

instance MonadCatch STM where
  catch = catchSTM

instance MonadThrow (ST s) where
  throwM = ST . throwIO

instance MonadThrow [] where
  throwM _ = []

instance MonadThrow Maybe where
  throwM _ = Nothing

instance e ~ SomeException => MonadThrow (Either e) where
  throwM = Left . toException

instance e ~ SomeException => MonadCatch (Either e) where
  catch result handler = either (\e -> maybe result handler (fromException e)) Right result

instance e ~ SomeException => MonadMask (Either e) where
  mask body = body id
  uninterruptibleMask body = body id
  generalBracket acquire release use = acquire >>= \resource -> case use resource of
    Left e -> release resource (ExitCaseException e) >> Left e
    Right result -> fmap ((,) result) (release resource (ExitCaseSuccess result))

instance MonadThrow m => MonadThrow (MaybeT m) where
  throwM = lift . throwM

instance MonadThrow m => MonadThrow (ReaderT r m) where
  throwM = lift . throwM

instance MonadThrow m => MonadThrow (LazyState.StateT s m) where
  throwM = lift . throwM

instance MonadThrow m => MonadThrow (StrictState.StateT s m) where
  throwM = lift . throwM

instance (Monoid w, MonadThrow m) => MonadThrow (LazyWriter.WriterT w m) where
  throwM = lift . throwM

instance (Monoid w, MonadThrow m) => MonadThrow (StrictWriter.WriterT w m) where
  throwM = lift . throwM

instance (Monoid w, MonadThrow m) => MonadThrow (LazyRWS.RWST r w s m) where
  throwM = lift . throwM

instance (Monoid w, MonadThrow m) => MonadThrow (StrictRWS.RWST r w s m) where
  throwM = lift . throwM

instance MonadThrow m => MonadThrow (ExceptT e m) where
  throwM = lift . throwM

instance MonadThrow m => MonadThrow (IdentityT m) where
  throwM = lift . throwM

instance MonadThrow m => MonadThrow (ContT r m) where
  throwM = lift . throwM

instance MonadCatch m => MonadCatch (MaybeT m) where
  catch = Maybe.liftCatch catch

instance MonadCatch m => MonadCatch (ReaderT r m) where
  catch = Reader.liftCatch catch

instance MonadCatch m => MonadCatch (LazyState.StateT s m) where
  catch = LazyState.liftCatch catch

instance MonadCatch m => MonadCatch (StrictState.StateT s m) where
  catch = StrictState.liftCatch catch

instance (Monoid w, MonadCatch m) => MonadCatch (LazyWriter.WriterT w m) where
  catch = LazyWriter.liftCatch catch

instance (Monoid w, MonadCatch m) => MonadCatch (StrictWriter.WriterT w m) where
  catch = StrictWriter.liftCatch catch

instance (Monoid w, MonadCatch m) => MonadCatch (LazyRWS.RWST r w s m) where
  catch = LazyRWS.liftCatch catch

instance (Monoid w, MonadCatch m) => MonadCatch (StrictRWS.RWST r w s m) where
  catch = StrictRWS.liftCatch catch

instance MonadCatch m => MonadCatch (ExceptT e m) where
  catch action handler = ExceptT (runExceptT action `catch` (runExceptT . handler))

instance MonadCatch m => MonadCatch (IdentityT m) where
  catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

instance MonadMask m => MonadMask (IdentityT m) where
  mask body = IdentityT $ mask $ \restore -> runIdentityT (body (mapIdentityT restore))
  uninterruptibleMask body = IdentityT $ uninterruptibleMask $ \restore -> runIdentityT (body (mapIdentityT restore))
  generalBracket acquire release use =
    IdentityT (generalBracket (runIdentityT acquire) (\resource -> runIdentityT . release resource) (runIdentityT . use))

instance MonadMask m => MonadMask (ReaderT r m) where
  mask body = ReaderT $ \r -> mask $ \restore -> runReaderT (body (Reader.mapReaderT restore)) r
  uninterruptibleMask body =
    ReaderT $ \r -> uninterruptibleMask $ \restore -> runReaderT (body (Reader.mapReaderT restore)) r
  generalBracket acquire release use = ReaderT $ \r ->
    generalBracket (runReaderT acquire r) (\resource exit -> runReaderT (release resource exit) r)
      (\resource -> runReaderT (use resource) r)

instance MonadMask m => MonadMask (MaybeT m) where
  mask body = MaybeT $ mask $ \restore -> runMaybeT (body (Maybe.mapMaybeT restore))
  uninterruptibleMask body = MaybeT $ uninterruptibleMask $ \restore -> runMaybeT (body (Maybe.mapMaybeT restore))
  generalBracket acquire release use = MaybeT $ fmap (uncurry (liftA2 (,))) $ generalBracket (runMaybeT acquire)
    (\held exit -> maybe (return Nothing) (\resource -> runMaybeT (release resource (exitWithin id exit))) held)
    (maybe (return Nothing) (runMaybeT . use))

-- An error of the release wins over one of the body.
instance MonadMask m => MonadMask (ExceptT e m) where
  mask body = ExceptT $ mask $ \restore -> runExceptT (body (Except.mapExceptT restore))
  uninterruptibleMask body = ExceptT $ uninterruptibleMask $ \restore -> runExceptT (body (Except.mapExceptT restore))
  generalBracket acquire release use = ExceptT $ fmap (\(result, released) -> liftA2 (flip (,)) released result) $
    generalBracket (runExceptT acquire)
      (\held exit -> either (return . Left)
        (\resource -> runExceptT (release resource (exitWithin (either (const Nothing) Just) exit))) held)
      (either (return . Left) (runExceptT . use))

#define STATE LazyState
#define WRITER LazyWriter
#define RWS LazyRWS
#include "library/MaskedLayers.h"
#undef STATE
#undef WRITER
#undef RWS
#define STATE StrictState
#define WRITER StrictWriter
#define RWS StrictRWS
#include "library/MaskedLayers.h"
