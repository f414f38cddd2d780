-- A reader, a writer and a state in one. `MATCH` is `~` for the lazy kind, and nothing for the strict.

newtype RWST r w s m a = RWST { runRWST :: r -> s -> m (a, s, w) }

type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\ MATCH(x, s, w) -> (f x, s, w)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = writer (x, mempty)
  first <*> second = first >>= (`fmap` second)

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST $ \r s -> do
    MATCH(x, t, v) <- runRWST action r s
    MATCH(y, u, w) <- runRWST (next x) r t
    return (y, u, v <> w)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> runRWST first r s `mplus` runRWST second r s)

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\ ~(x, _, _) -> runRWST (f x) r s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ s -> fmap (\x -> (x, s, mempty)) action)

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

instance (Monoid w, Monad m) => Class.MonadReader r (RWST r w s m) where
  ask = ask
  local = local

instance (Monoid w, Monad m) => Class.MonadState s (RWST r w s m) where
  get = get
  put = put
  state = state

instance (Monoid w, Monad m) => Class.MonadWriter w (RWST r w s m) where
  writer = writer
  listen = listen
  pass = pass

instance (Monoid w, Class.MonadError e m) => Class.MonadError e (RWST r w s m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\r s -> Identity (f r s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action r = runIdentity . runRWST action r

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action r = runIdentity . evalRWST action r

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action r = runIdentity . execRWST action r

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \ MATCH(x, _, w) -> return (x, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \ MATCH(_, t, w) -> return (t, w)

mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS = mapRWST . fmap

mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = RWST (\r -> f . runRWST action r)

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f action = RWST (\q -> uncurry (runRWST action) . f q)

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = RWST (\r s -> return (f r, s, mempty))
asks = reader

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (runRWST action . f)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (x, w) = RWST (\_ s -> return (x, s, w))

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\ MATCH(x, s, w) -> ((x, f w), s, w)))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (fmap (\ MATCH((x, f), s, w) -> (x, s, f w)))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = pass . fmap (\x -> (x, f))

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s -> case step s of (x, t) -> return (x, t, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put = modify . const

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

-- An escape goes back to the state at the start, or with the second function keeps the state it has.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body =
  RWST (\r s -> callCC (\escape -> runRWST (body (\x -> RWST (\_ _ -> escape (x, s, mempty)))) r s))
liftCallCC' callCC body =
  RWST (\r s -> callCC (\escape -> runRWST (body (\x -> RWST (\_ t -> escape (x, t, mempty)))) r s))

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST (\r s -> catch (runRWST action r s) (\e -> runRWST (handler e) r s))
