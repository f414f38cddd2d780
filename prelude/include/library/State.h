-- The state transformer. `MATCH` is `~` for the lazy kind, and nothing for the strict.

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\ MATCH(x, s) -> (f x, s)))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  first <*> second = first >>= \f -> second >>= \x -> pure (f x)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (\s -> runStateT action s >>= \ MATCH(x, t) -> runStateT (next x) t)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> mplus (runStateT first s) (runStateT second s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift action = StateT (\s -> action >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\s -> return (step s))

runState :: State s a -> s -> (a, s)
runState action s = runIdentity (runStateT action s)

evalState :: State s a -> s -> a
evalState action s = fst (runState action s)

execState :: State s a -> s -> s
execState action s = snd (runState action s)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \ MATCH(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \ MATCH(_, t) -> return t

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (\s -> f (runStateT action s))

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (\s -> runStateT action (f s))

get :: Monad m => StateT s m s
get = StateT (\s -> return (s, s))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\s -> return (f s, s))

put :: Monad m => s -> StateT s m ()
put s = StateT (\_ -> return ((), s))

modify :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\s -> return ((), f s))

modify' :: Monad m => (s -> s) -> StateT s m ()
modify' f = get >>= \s -> put $! f s

-- An escape goes back to the state at the start, or with the second function keeps the state it has.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body = StateT (\s -> callCC (\escape -> runStateT (body (\x -> StateT (\_ -> escape (x, s)))) s))
liftCallCC' callCC body = StateT (\s -> callCC (\escape -> runStateT (body (StateT . curry escape)) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT (\s -> catch (runStateT action s) (\e -> runStateT (handler e) s))

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (\action -> listen action >>= \ MATCH((x, s), w) -> return ((x, w), s))

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (\action -> pass (action >>= \ MATCH((x, f), s) -> return ((x, s), f)))
