module Control.Monad.Catch
  ( MonadThrow (..), MonadCatch (..), MonadMask (..), ExitCase (..), mask_, uninterruptibleMask_, catchAll
  , catchIOError, catchJust, catchIf, Handler (..), catches, handle, handleAll, handleIOError, handleJust, handleIf
  , try, tryJust, onException, onError, bracket, bracket_, finally, bracketOnError
  , Exception (toException, fromException, displayException), SomeException (..)
  ) where

import Chf.Base
import Chf.Catching

mask_, uninterruptibleMask_ :: MonadMask m => m a -> m a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ action = uninterruptibleMask (\_ -> action)

catchAll :: MonadCatch m => m a -> (SomeException -> m a) -> m a
catchAll = catch

catchIOError :: MonadCatch m => m a -> (IOError -> m a) -> m a
catchIOError = catch

catchJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> (b -> m a) -> m a
catchJust select action handler = action `catch` \e -> maybe (throwM e) handler (select e)

catchIf :: (MonadCatch m, Exception e) => (e -> Bool) -> m a -> (e -> m a) -> m a
catchIf holds = catchJust (\e -> if holds e then Just e else Nothing)

data Handler m a = forall e. Exception e => Handler (e -> m a)

instance Monad m => Functor (Handler m) where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: (Foldable f, MonadCatch m) => m a -> f (Handler m a) -> m a
catches action handlers = action `catchAll` \e -> foldr (offer e) (throwM e) handlers

offer :: SomeException -> Handler m a -> m a -> m a
offer e (Handler handler) declined = maybe declined handler (fromException e)

handle :: (MonadCatch m, Exception e) => (e -> m a) -> m a -> m a
handle = flip catch

handleAll :: MonadCatch m => (SomeException -> m a) -> m a -> m a
handleAll = handle

handleIOError :: MonadCatch m => (IOError -> m a) -> m a -> m a
handleIOError = handle

handleJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> (b -> m a) -> m a -> m a
handleJust = flip . catchJust

handleIf :: (MonadCatch m, Exception e) => (e -> Bool) -> (e -> m a) -> m a -> m a
handleIf = flip . catchIf

try :: (MonadCatch m, Exception e) => m a -> m (Either e a)
try = tryJust Just

tryJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> m (Either b a)
tryJust select action = catchJust select (fmap Right action) (return . Left)

onException :: MonadCatch m => m a -> m b -> m a
onException action cleanUp = action `catchAll` \e -> cleanUp >> throwM e

onError, finally :: MonadMask m => m a -> m b -> m a
onError action cleanUp = bracketOnError (return ()) (const cleanUp) (const action)
finally action cleanUp = bracket_ (return ()) cleanUp action

bracket, bracketOnError :: MonadMask m => m a -> (a -> m c) -> (a -> m b) -> m b
bracket acquire release = fmap fst . generalBracket acquire (\resource _ -> release resource)
bracketOnError acquire release = fmap fst . generalBracket acquire unlessDone
  where
    unlessDone _ (ExitCaseSuccess _) = return ()
    unlessDone resource _ = () <$ release resource

bracket_ :: MonadMask m => m a -> m c -> m b -> m b
bracket_ acquire release = bracket acquire (const release) . const
