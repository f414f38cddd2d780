-- The core of exceptions: what the Prelude, the compiler and the machine can throw.

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  -- How it ends a thread. Only the library sees this method.
  uncaughtEnding :: e -> Ending
  toException e = SomeException e
  fromException (SomeException e) = cast e
  displayException e = show e
  uncaughtEnding _ = Failed

data Ending = Failed | Killed | Exited Int | Blocked | Looped | Interrupted | LostReader

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException = Just
  displayException (SomeException e) = displayException e

throw :: (HasCallStack, Exception e) => e -> a
throw e = primRaise (toException e)

throwIO :: (HasCallStack, Exception e) => e -> IO a
throwIO e = primRaiseIO (toException e)

-- If showing the exception throws another, the machine calls this again with that one.
uncaughtHandler :: SomeException -> IO ()
uncaughtHandler (SomeException e) = whenEvaluated text (end (uncaughtEnding e))
  where
    text = showsPrec 0 e ""
    end Failed = primDie 0 1 text
    end Killed = primDie 1 1 text
    end (Exited status) = primDie 2 status text
    end Blocked = primDie 3 1 text
    end Looped = primDie 4 1 text
    end Interrupted = primDie 5 1 text
    end LostReader = primDie 6 1 text

-- Evaluates a string to its end, as primitives require.
whenEvaluated :: String -> a -> a
whenEvaluated [] result = result
whenEvaluated (c : cs) result = c `seq` whenEvaluated cs result

-- A message and a call stack. Programs see the constructor with its first field only.
data ErrorCall = ErrorCall String String deriving (Eq, Ord)

errorCall :: String -> ErrorCall
errorCall message = ErrorCall message ""

instance Show ErrorCall where
  showsPrec _ (ErrorCall message stack) rest = message ++ stack ++ rest

instance Exception ErrorCall

error :: HasCallStack => String -> a
error message = throw (ErrorCall message (callStackText "error" callSite))

errorWithoutStackTrace :: HasCallStack => String -> a
errorWithoutStackTrace message = throw (errorCall message)

undefined :: HasCallStack => a
undefined = throw (ErrorCall "Prelude.undefined" (callStackText "undefined" callSite))

callStackText :: HasCallStack => String -> String -> String
callStackText _ [] = []
callStackText function site = "\nCallStack (from HasCallStack):" ++ outerFrames ("\n  " ++ function ++ ", called at " ++ site)

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) rest = message ++ rest

instance Exception PatternMatchFail

patternFail :: HasCallStack => String -> a
patternFail message = throw (PatternMatchFail message)

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  showsPrec _ (NoMethodError message) rest = message ++ rest

instance Exception NoMethodError

noMethodError :: HasCallStack => String -> a
noMethodError message = throw (NoMethodError message)

newtype RecSelError = RecSelError String

instance Show RecSelError where
  showsPrec _ (RecSelError message) rest = message ++ rest

instance Exception RecSelError

recordError :: HasCallStack => String -> a
recordError message = throw (RecSelError message)

newtype RecConError = RecConError String

instance Show RecConError where
  showsPrec _ (RecConError message) = showString message

instance Exception RecConError

constructionError :: HasCallStack => String -> a
constructionError message = throw (RecConError message)

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  showsPrec _ e = showString $ case e of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"

instance Exception ArithException

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  showsPrec _ _ rest = "thread blocked indefinitely in an MVar operation" ++ rest

instance Exception BlockedIndefinitelyOnMVar where
  uncaughtEnding _ = Blocked

blockedOnMVarException :: SomeException
blockedOnMVarException = SomeException BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  showsPrec _ _ rest = "thread blocked indefinitely in an STM transaction" ++ rest

instance Exception BlockedIndefinitelyOnSTM where
  uncaughtEnding _ = Blocked

blockedOnSTMException :: SomeException
blockedOnSTMException = SomeException BlockedIndefinitelyOnSTM

data NonTermination = NonTermination

instance Show NonTermination where
  showsPrec _ _ rest = "<<loop>>" ++ rest

instance Exception NonTermination where
  uncaughtEnding _ = Looped

nonTerminationException :: SomeException
nonTerminationException = SomeException NonTermination

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  showsPrec _ _ rest = "Control.Concurrent.STM.atomically was nested" ++ rest

instance Exception NestedAtomically

nestedAtomicallyException :: SomeException
nestedAtomicallyException = SomeException NestedAtomically


