-- The exceptions that come from outside what a thread is computing.

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException e) = showsPrec precedence e

instance Exception SomeAsyncException where
  uncaughtEnding (SomeAsyncException e) = uncaughtEnding e

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = SomeException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException outer = case fromException outer of
  Just (SomeAsyncException e) -> cast e
  Nothing -> Nothing

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt deriving (Eq, Ord)

instance Show AsyncException where
  showsPrec _ e = showString $ case e of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException
  uncaughtEnding ThreadKilled = Killed
  uncaughtEnding UserInterrupt = Interrupted
  uncaughtEnding _ = Failed

userInterruptException :: SomeException
userInterruptException = toException UserInterrupt

-- Set by `setUncaughtExceptionHandler`. A program that reaches it gets the handler below.
uncaughtOverride :: IORef (Maybe (SomeException -> IO ()))
uncaughtOverride = primUnsafePerformIO (primNewIORef Nothing)

overridableUncaughtHandler :: SomeException -> IO ()
overridableUncaughtHandler outer@(SomeException e) = case uncaughtEnding e of
  Failed -> overridden
  Looped -> overridden
  _ -> uncaughtHandler outer
  where
    overridden = primReadIORef uncaughtOverride >>= maybe (uncaughtHandler outer) (\report -> report outer >> end (show e))
    end text = whenEvaluated text (primDie 7 1 text)
