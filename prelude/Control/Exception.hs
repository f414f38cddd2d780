module Control.Exception
  ( SomeException (..), Exception (toException, fromException, displayException), IOException
  , ArithException (..), ArrayException (..), AssertionFailed (..), ErrorCall (..), NonTermination (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..), NestedAtomically (..)
  , NoMethodError (..), PatternMatchFail (..), RecSelError (..), RecConError (..), RecUpdError (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), TypeError (..)
  , throw, throwIO, ioError, throwTo, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt
  ) where

import Chf.Base
import Chf.Handling
import Chf.Thread

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\e -> maybe (throwIO e) handler (select e))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = try action >>= \result -> case result of
  Right x -> return (Right x)
  Left e -> maybe (throwIO e) (return . Left) (select e)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = primCatch action (\e -> foldr (offer e) (primRaiseIO e) handlers)

offer :: SomeException -> Handler a -> IO a -> IO a
offer e (Handler handler) declined = maybe declined handler (fromException e)

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException f x = primUnsafePerformIO (catch (evaluate x) (throwIO . f))

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible deriving (Eq, Show)

getMaskingState :: IO MaskingState
getMaskingState = primGetMask >>= \state -> return $! case state of
  0 -> Unmasked
  1 -> MaskedInterruptible
  _ -> MaskedUninterruptible

interruptible :: IO a -> IO a
interruptible action = primGetMask >>= \state -> if state == 1 then primWithMask 0 action else action

allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())

assert :: HasCallStack => Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed ("Assertion failed" ++ callStackText "assert" callSite))

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  showsPrec _ (AssertionFailed message) = showString message

instance Exception AssertionFailed

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  showsPrec _ (RecUpdError message) = showString message

instance Exception RecUpdError

data ArrayException = IndexOutOfBounds String | UndefinedElement String deriving (Eq, Ord)

instance Show ArrayException where
  show e = case e of
    IndexOutOfBounds detail -> "array index out of range" ++ explained detail
    UndefinedElement detail -> "undefined array element" ++ explained detail
    where explained detail = if null detail then "" else ": " ++ detail

instance Exception ArrayException

data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  showsPrec _ (CompactionFailed reason) = showString "compaction failed: " . showString reason

instance Exception CompactionFailed

data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

newtype TypeError = TypeError String

instance Show TypeError where
  showsPrec _ (TypeError message) = showString message

instance Exception TypeError
