module Control.Concurrent.Async
  ( Async, asyncThreadId, async, asyncBound, asyncOn, asyncWithUnmask, asyncOnWithUnmask
  , withAsync, withAsyncBound, withAsyncOn, withAsyncWithUnmask, withAsyncOnWithUnmask
  , wait, poll, waitCatch, cancel, uninterruptibleCancel, cancelWith, AsyncCancelled (..)
  , waitSTM, pollSTM, waitCatchSTM, waitAny, waitAnyCatch, waitAnyCancel, waitAnyCatchCancel
  , waitEither, waitEitherCatch, waitEitherCancel, waitEitherCatchCancel, waitEither_, waitBoth
  , waitAnySTM, waitAnyCatchSTM, waitEitherSTM, waitEitherCatchSTM, waitEitherSTM_, waitBothSTM
  , link, linkOnly, link2, link2Only, ExceptionInLinkedThread (..)
  , race, race_, concurrently, concurrently_, mapConcurrently, mapConcurrently_, forConcurrently
  , forConcurrently_, replicateConcurrently, replicateConcurrently_, Concurrently (..), compareAsyncs
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Handling
import Chf.Stm
import Chf.Thread
import Control.Concurrent.MVar

-- The transaction retries until the thread has ended.
data Async a = Async ThreadId (STM (Either SomeException a))

instance Eq (Async a) where
  x == y = asyncThreadId x == asyncThreadId y

instance Ord (Async a) where
  compare = compareAsyncs

instance Functor Async where
  fmap f (Async thread outcome) = Async thread (fmap (fmap f) outcome)

asyncThreadId :: Async a -> ThreadId
asyncThreadId (Async thread _) = thread

compareAsyncs :: Async a -> Async b -> Ordering
compareAsyncs x y = compare (asyncThreadId x) (asyncThreadId y)

async, asyncBound :: IO a -> IO (Async a)
async action = mask (\restore -> spawn (restore action))
asyncBound action = async action

-- Called masked, so that the child always records how it ended.
spawn :: IO a -> IO (Async a)
spawn action = do
  outcome <- newTVarIO Nothing
  thread <- primFork (try action >>= \result -> atomically (writeTVar outcome (Just result)))
  return (Async thread (readTVar outcome >>= maybe retry return))

asyncOn :: Int -> IO a -> IO (Async a)
asyncOn _ = async

asyncWithUnmask :: ((forall b. IO b -> IO b) -> IO a) -> IO (Async a)
asyncWithUnmask body = async (body (primWithMask 0))

asyncOnWithUnmask :: Int -> ((forall b. IO b -> IO b) -> IO a) -> IO (Async a)
asyncOnWithUnmask _ body = asyncWithUnmask body

withAsync, withAsyncBound :: IO a -> (Async a -> IO b) -> IO b
withAsync action use = mask $ \restore -> do
  child <- spawn (restore action)
  result <- restore (use child) `onException` uninterruptibleCancel child
  uninterruptibleCancel child
  return result
withAsyncBound action use = withAsync action use

withAsyncOn :: Int -> IO a -> (Async a -> IO b) -> IO b
withAsyncOn _ = withAsync

withAsyncWithUnmask :: ((forall c. IO c -> IO c) -> IO a) -> (Async a -> IO b) -> IO b
withAsyncWithUnmask body = withAsync (body (primWithMask 0))

withAsyncOnWithUnmask :: Int -> ((forall c. IO c -> IO c) -> IO a) -> (Async a -> IO b) -> IO b
withAsyncOnWithUnmask _ body = withAsyncWithUnmask body

-- A deadlocked child is woken together with its waiter, which tries again to get the child's exception.
await :: STM a -> IO a
await outcome = atomically outcome `catch` \BlockedIndefinitelyOnSTM -> atomically outcome

wait :: Async a -> IO a
wait child = await (waitSTM child)

waitCatch :: Async a -> IO (Either SomeException a)
waitCatch child = await (waitCatchSTM child)

poll :: Async a -> IO (Maybe (Either SomeException a))
poll child = atomically (pollSTM child)

waitSTM :: Async a -> STM a
waitSTM child = waitCatchSTM child >>= either throwSTM return

waitCatchSTM :: Async a -> STM (Either SomeException a)
waitCatchSTM (Async _ outcome) = outcome

pollSTM :: Async a -> STM (Maybe (Either SomeException a))
pollSTM child = fmap Just (waitCatchSTM child) `orElse` return Nothing

data AsyncCancelled = AsyncCancelled deriving (Eq, Show)

instance Exception AsyncCancelled where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException
  uncaughtEnding _ = Killed

cancel :: Async a -> IO ()
cancel child = cancelWith child AsyncCancelled

uninterruptibleCancel :: Async a -> IO ()
uninterruptibleCancel child = uninterruptibleMask_ (cancel child)

cancelWith :: Exception e => Async a -> e -> IO ()
cancelWith child e = throwTo (asyncThreadId child) e >> waitCatch child >> return ()

waitAnySTM :: [Async a] -> STM (Async a, a)
waitAnySTM children = asum [fmap ((,) child) (waitSTM child) | child <- children]

waitAnyCatchSTM :: [Async a] -> STM (Async a, Either SomeException a)
waitAnyCatchSTM children = asum [fmap ((,) child) (waitCatchSTM child) | child <- children]

waitAny :: [Async a] -> IO (Async a, a)
waitAny children = atomically (waitAnySTM children)

waitAnyCatch :: [Async a] -> IO (Async a, Either SomeException a)
waitAnyCatch children = atomically (waitAnyCatchSTM children)

waitAnyCancel :: [Async a] -> IO (Async a, a)
waitAnyCancel children = waitAny children `finally` mapM_ cancel children

waitAnyCatchCancel :: [Async a] -> IO (Async a, Either SomeException a)
waitAnyCatchCancel children = waitAnyCatch children `finally` mapM_ cancel children

waitEitherSTM :: Async a -> Async b -> STM (Either a b)
waitEitherSTM left right = fmap Left (waitSTM left) `orElse` fmap Right (waitSTM right)

waitEitherCatchSTM :: Async a -> Async b -> STM (Either (Either SomeException a) (Either SomeException b))
waitEitherCatchSTM left right = fmap Left (waitCatchSTM left) `orElse` fmap Right (waitCatchSTM right)

waitEitherSTM_ :: Async a -> Async b -> STM ()
waitEitherSTM_ left right = void (waitEitherSTM left right)

-- If the right one fails, that is thrown without waiting for the left one.
waitBothSTM :: Async a -> Async b -> STM (a, b)
waitBothSTM left right = liftA2 (,) (waitSTM left `orElse` (waitSTM right >> retry)) (waitSTM right)

waitEither :: Async a -> Async b -> IO (Either a b)
waitEither left right = atomically (waitEitherSTM left right)

waitEitherCatch :: Async a -> Async b -> IO (Either (Either SomeException a) (Either SomeException b))
waitEitherCatch left right = await (waitEitherCatchSTM left right)

waitEither_ :: Async a -> Async b -> IO ()
waitEither_ left right = atomically (waitEitherSTM_ left right)

waitEitherCancel :: Async a -> Async b -> IO (Either a b)
waitEitherCancel left right = waitEither left right `finally` (cancel left >> cancel right)

waitEitherCatchCancel :: Async a -> Async b -> IO (Either (Either SomeException a) (Either SomeException b))
waitEitherCatchCancel left right = waitEitherCatch left right `finally` (cancel left >> cancel right)

waitBoth :: Async a -> Async b -> IO (a, b)
waitBoth left right = await (waitBothSTM left right)

data ExceptionInLinkedThread = forall a. ExceptionInLinkedThread (Async a) SomeException

instance Show ExceptionInLinkedThread where
  showsPrec precedence (ExceptionInLinkedThread child e) = showParen (precedence > 10) $
    showString "ExceptionInLinkedThread " . showsPrec 11 (asyncThreadId child) . showChar ' ' . showsPrec 11 e

instance Exception ExceptionInLinkedThread where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

link :: Async a -> IO ()
link = linkOnly isFailure

link2 :: Async a -> Async b -> IO ()
link2 = link2Only isFailure

isFailure :: SomeException -> Bool
isFailure e = fromException e /= Just AsyncCancelled

linkOnly :: (SomeException -> Bool) -> Async a -> IO ()
linkOnly isPassedOn child = myThreadId >>= \parent -> watch (waitCatch child >>= passOn isPassedOn child parent)

link2Only :: (SomeException -> Bool) -> Async a -> Async b -> IO ()
link2Only isPassedOn left right = watch $ waitEitherCatch left right >>=
  either (passOn isPassedOn left (asyncThreadId right)) (passOn isPassedOn right (asyncThreadId left))

passOn :: (SomeException -> Bool) -> Async a -> ThreadId -> Either SomeException a -> IO ()
passOn isPassedOn child target (Left e) | isPassedOn e = throwTo target (ExceptionInLinkedThread child e)
passOn _ _ _ _ = return ()

-- The watcher starts again if it is woken only because what it watches is deadlocked.
watch :: IO () -> IO ()
watch watcher = mask $ \restore ->
  let loop = restore watcher `catch` \(SomeException _) -> loop in void (primFork loop)

race :: IO a -> IO b -> IO (Either a b)
race left right = sideBySide left right id

race_ :: IO a -> IO b -> IO ()
race_ left right = void (race left right)

concurrently :: IO a -> IO b -> IO (a, b)
concurrently left right = summarised (begin left >>= \x -> begin right >>= \y -> liftA2 (,) (takeMVar x) (takeMVar y)) $
  sideBySide left right (\next -> next >>= \first -> next >>= paired first)
  where
    paired (Left x) (Right y) = return (x, y)
    paired (Right y) (Left x) = return (x, y)
    paired _ _ = errorWithoutStackTrace "concurrently: one side ended twice"

concurrently_ :: IO a -> IO b -> IO ()
concurrently_ left right = summarised (allOf [void left, void right]) $
  sideBySide left right (\next -> next >> next >> return ())

-- While no exception comes near, to run actions side by side is to fork them and wait for each in turn.
-- A search assumes that where it can, and takes the full definition once it has seen an exception.
summarised :: IO a -> IO a -> IO a
summarised summary full = primMaySummarise >>= \may -> if may then undisturbed summary else full

undisturbed :: IO a -> IO a
undisturbed action = primCatch action (\(SomeException _) -> primBreachSummary)

begin :: IO a -> IO (MVar a)
begin action = newEmptyMVar >>= \result -> result <$ primFork (undisturbed (action >>= putMVar result))

allOf :: [IO ()] -> IO ()
allOf actions = mapM begin actions >>= mapM_ takeMVar

-- `gather` is given an action that waits for the next side to end, and throws what that side threw.
--
-- Each side hands in one report, and the caller takes both before it goes on. A side that waits to hand in
-- a result can still be cancelled, but not one that waits to hand in an exception.
sideBySide :: IO a -> IO b -> (IO (Either a b) -> IO r) -> IO r
sideBySide left right gather = mask $ \restore -> do
  reports <- newEmptyMVar
  outstanding <- primNewIORef (2 :: Int)
  let start side = primFork $ uninterruptibleMask_ $
        restore (side >>= putMVar reports . Right) `catch` \e -> putMVar reports (Left (e :: SomeException))
      -- Deadlocked sides get their exceptions together with the caller, which waits again to hear from them.
      takeReport = takeMVar reports `catch` \BlockedIndefinitelyOnMVar -> takeMVar reports
      next = do
        report <- takeReport
        primReadIORef outstanding >>= \count -> primWriteIORef outstanding $! count - 1
        either throwIO return report
  leftSide <- start (left >>= return . Left)
  rightSide <- start (right >>= return . Right)
  -- Another thread cancels, so that a side can hand in its report meanwhile.
  let dismiss = uninterruptibleMask_ $ primReadIORef outstanding >>= \count -> when (count > 0) $ do
        _ <- primFork (throwTo rightSide AsyncCancelled >> throwTo leftSide AsyncCancelled)
        takeReport >> when (count > 1) (void takeReport)
  result <- gather next `onException` dismiss
  result <$ dismiss

newtype Concurrently a = Concurrently { runConcurrently :: IO a }

instance Functor Concurrently where
  fmap f (Concurrently action) = Concurrently (fmap f action)

instance Applicative Concurrently where
  pure x = Concurrently (return x)
  Concurrently first <*> Concurrently second = Concurrently (fmap (\(f, x) -> f x) (concurrently first second))

instance Alternative Concurrently where
  empty = Concurrently (let sleep = primDelay 1000000000000 >> sleep in sleep)
  Concurrently first <|> Concurrently second = Concurrently (fmap (either id id) (race first second))

instance Semigroup a => Semigroup (Concurrently a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Concurrently a) where
  mempty = pure mempty

mapConcurrently :: Traversable t => (a -> IO b) -> t a -> IO (t b)
mapConcurrently f items = summarised (traverse (begin . f) items >>= traverse takeMVar) $
  runConcurrently (traverse (Concurrently . f) items)

mapConcurrently_ :: Foldable t => (a -> IO b) -> t a -> IO ()
mapConcurrently_ f items = summarised (allOf (foldr ((:) . void . f) [] items)) $
  foldr (concurrently_ . f) (return ()) items

forConcurrently :: Traversable t => t a -> (a -> IO b) -> IO (t b)
forConcurrently items f = mapConcurrently f items

forConcurrently_ :: Foldable t => t a -> (a -> IO b) -> IO ()
forConcurrently_ items f = mapConcurrently_ f items

replicateConcurrently :: Int -> IO a -> IO [a]
replicateConcurrently count action = mapConcurrently id (replicate count action)

replicateConcurrently_ :: Int -> IO a -> IO ()
replicateConcurrently_ count action = mapConcurrently_ id (replicate count action)
