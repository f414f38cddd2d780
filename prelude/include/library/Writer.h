-- The writer transformer. `MATCH` is `~` for the lazy kind, and nothing for the strict.

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) } deriving Traversable

type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ MATCH(x, w) -> (f x, w)))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f = foldMap (f . fst) . runWriterT
  null = null . runWriterT
  length = length . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT first <*> WriterT second = WriterT (liftA2 (\ MATCH(f, v) MATCH(x, w) -> (f x, v <> w)) first second)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT action >>= next = WriterT $ do
    MATCH(x, v) <- action
    MATCH(y, w) <- runWriterT (next x)
    return (y, v <> w)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT first <|> WriterT second = WriterT (first <|> second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

deriving instance Eq (m (a, w)) => Eq (WriterT w m a)
deriving instance Ord (m (a, w)) => Ord (WriterT w m a)

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec precedence (WriterT x) = showsApplied "WriterT" precedence x

instance Read (m (a, w)) => Read (WriterT w m a) where
  readsPrec = readsApplied "WriterT" WriterT

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (fmap (\x -> (x, mempty)) action)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

runWriter :: Writer w a -> (a, w)
runWriter action = runIdentity (runWriterT action)

execWriter :: Writer w a -> w
execWriter action = snd (runWriter action)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \ MATCH(_, w) -> return w

mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f = mapWriterT (fmap f)

mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f (WriterT action) = WriterT (f action)

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (>>= \ MATCH(x, w) -> return ((x, f w), w))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (>>= \ MATCH((x, f), w) -> return (x, f w))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (>>= \ MATCH(x, w) -> return (x, f w))

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (callCC (\escape -> runWriterT (body (\x -> WriterT (escape (x, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (catch (runWriterT action) (runWriterT . handler))
