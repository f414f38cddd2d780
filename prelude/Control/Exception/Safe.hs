module Control.Exception.Safe
  ( throw, throwIO, throwM, throwString, StringException (..), throwTo, impureThrow, catch, catchIO, catchAny
  , catchDeep, catchAnyDeep, catchAsync, catchJust, handle, handleIO, handleAny, handleDeep, handleAnyDeep
  , handleAsync, handleJust, try, tryIO, tryAny, tryDeep, tryAnyDeep, tryAsync, tryJust, Handler (..), catches
  , catchesDeep, catchesAsync, onException, bracket, bracket_, finally, withException, bracketOnError
  , bracketOnError_, bracketWithError, SyncExceptionWrapper (..), toSyncException, AsyncExceptionWrapper (..)
  , toAsyncException, isSyncException, isAsyncException, MonadThrow, MonadCatch, MonadMask (..), mask_
  , uninterruptibleMask_, catchIOError, handleIOError, Exception (toException, fromException, displayException)
  , Typeable, SomeException (..), SomeAsyncException (..), IOException, assert
  ) where

import Chf.Base hiding (throw, throwIO)
import qualified Chf.Base as Base
import Control.DeepSeq
import Control.Exception (assert, evaluate)
import qualified Control.Exception as Exception
import Control.Monad.Catch
  ( ExitCase (..), Handler (..), MonadCatch, MonadMask (..), MonadThrow, catchIOError, handleIOError, mask_
  , uninterruptibleMask_ )
import qualified Control.Monad.Catch as Catch
import Control.Monad.IO.Class
import GHC.Stack

data SyncExceptionWrapper = forall e. Exception e => SyncExceptionWrapper e

instance Show SyncExceptionWrapper where
  show (SyncExceptionWrapper e) = show e

instance Exception SyncExceptionWrapper where
  displayException (SyncExceptionWrapper e) = displayException e

data AsyncExceptionWrapper = forall e. Exception e => AsyncExceptionWrapper e

instance Show AsyncExceptionWrapper where
  show (AsyncExceptionWrapper e) = show e

instance Exception AsyncExceptionWrapper where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException
  displayException (AsyncExceptionWrapper e) = displayException e

data StringException = StringException String CallStack

instance Show StringException where
  show (StringException message stack) = "Control.Exception.Safe.throwString called with:\n\n" ++ message ++ callers
    where
      callers = if null (getCallStack stack) then "" else "\nCalled from:\n" ++ concatMap line (getCallStack stack)
      line (function, place) = "  " ++ function ++ " (" ++ prettySrcLoc place ++ ")\n"

instance Exception StringException

isSyncException, isAsyncException :: Exception e => e -> Bool
isSyncException = not . isAsyncException
isAsyncException e = not (null (fromException (toException e) :: Maybe SomeAsyncException))

toSyncException, toAsyncException :: Exception e => e -> SomeException
toSyncException e = if isSyncException e then toException e else toException (SyncExceptionWrapper e)
toAsyncException e = if isAsyncException e then toException e else toException (AsyncExceptionWrapper e)

throw, throwIO, throwM :: (MonadThrow m, Exception e) => e -> m a
throw = Catch.throwM . toSyncException
throwIO = throw
throwM = throw

throwString :: (MonadThrow m, HasCallStack) => String -> m a
throwString message = throw (StringException message callStack)

throwTo :: (Exception e, MonadIO m) => ThreadId -> e -> m ()
throwTo thread = liftIO . Exception.throwTo thread . toAsyncException

impureThrow :: Exception e => e -> a
impureThrow = Base.throw . toSyncException

catch, catchAsync :: (MonadCatch m, Exception e) => m a -> (e -> m a) -> m a
catch = Catch.catchIf isSyncException
catchAsync = Catch.catch

deeply :: (MonadIO m, NFData a) => m a -> m a
deeply action = action >>= liftIO . evaluate . force

catchIO :: MonadCatch m => m a -> (IOException -> m a) -> m a
catchIO = catch

catchAny :: MonadCatch m => m a -> (SomeException -> m a) -> m a
catchAny = catch

catchDeep :: (MonadCatch m, MonadIO m, Exception e, NFData a) => m a -> (e -> m a) -> m a
catchDeep = catch . deeply

catchAnyDeep :: (MonadCatch m, MonadIO m, NFData a) => m a -> (SomeException -> m a) -> m a
catchAnyDeep = catchDeep

catchJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> (b -> m a) -> m a
catchJust select action handler = action `catch` \e -> maybe (throw e) handler (select e)

handle, handleAsync :: (MonadCatch m, Exception e) => (e -> m a) -> m a -> m a
handle = flip catch
handleAsync = flip catchAsync

handleIO :: MonadCatch m => (IOException -> m a) -> m a -> m a
handleIO = handle

handleAny :: MonadCatch m => (SomeException -> m a) -> m a -> m a
handleAny = handle

handleDeep :: (MonadCatch m, Exception e, MonadIO m, NFData a) => (e -> m a) -> m a -> m a
handleDeep = flip catchDeep

handleAnyDeep :: (MonadCatch m, MonadIO m, NFData a) => (SomeException -> m a) -> m a -> m a
handleAnyDeep = handleDeep

handleJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> (b -> m a) -> m a -> m a
handleJust = flip . catchJust

try, tryAsync :: (MonadCatch m, Exception e) => m a -> m (Either e a)
try = tryJust Just
tryAsync = Catch.try

tryIO :: MonadCatch m => m a -> m (Either IOException a)
tryIO = try

tryAny :: MonadCatch m => m a -> m (Either SomeException a)
tryAny = try

tryDeep :: (MonadCatch m, MonadIO m, Exception e, NFData a) => m a -> m (Either e a)
tryDeep = try . deeply

tryAnyDeep :: (MonadCatch m, MonadIO m, NFData a) => m a -> m (Either SomeException a)
tryAnyDeep = tryDeep

tryJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> m (Either b a)
tryJust select action = catchJust select (fmap Right action) (return . Left)

catches, catchesAsync :: MonadCatch m => m a -> [Handler m a] -> m a
catches action handlers = action `catchAny` \e -> foldr (offer e) (Catch.throwM e) handlers
catchesAsync = Catch.catches

offer :: SomeException -> Handler m a -> m a -> m a
offer e (Handler handler) declined = maybe declined handler (fromException e)

catchesDeep :: (MonadCatch m, MonadIO m, NFData a) => m a -> [Handler m a] -> m a
catchesDeep = catches . deeply

-- A clean-up cannot be interrupted, and after a failure its own exception is dropped.
bracketWithError :: MonadMask m => m a -> (Maybe SomeException -> a -> m b) -> (a -> m c) -> m c
bracketWithError acquire release = fmap fst . generalBracket acquire finish
  where
    finish resource (ExitCaseException e) =
      (() <$ uninterruptibleMask_ (release (Just e) resource)) `Catch.catchAll` \_ -> return ()
    finish resource _ = () <$ uninterruptibleMask_ (release Nothing resource)

bracket, bracketOnError :: MonadMask m => m a -> (a -> m b) -> (a -> m c) -> m c
bracket acquire = bracketWithError acquire . const
bracketOnError acquire release = bracketWithError acquire (\failure resource -> mapM_ (\_ -> release resource) failure)

bracket_, bracketOnError_ :: MonadMask m => m a -> m b -> m c -> m c
bracket_ acquire release = bracket acquire (const release) . const
bracketOnError_ acquire release = bracketOnError acquire (const release) . const

finally, onException :: MonadMask m => m a -> m b -> m a
finally action cleanUp = bracket_ (return ()) cleanUp action
onException action cleanUp = bracketOnError_ (return ()) cleanUp action

withException :: (MonadMask m, Exception e) => m a -> (e -> m b) -> m a
withException action handler =
  bracketWithError (return ()) (\failure _ -> mapM_ handler (failure >>= fromException)) (const action)
