-- A writer that can read what has been written.
module Control.Monad.Trans.Accum
  ( AccumT (AccumT), Accum, accum, runAccum, execAccum, evalAccum, mapAccum, runAccumT, execAccumT, evalAccumT
  , mapAccumT, look, looks, add
  ) where

import Chf.Alternative
import Chf.Base
import Control.Monad.Trans
import Data.Functor.Identity

newtype AccumT w m a = AccumT (w -> m (a, w))

type Accum w = AccumT w Identity

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(x, w) -> (f x, w)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure = looks . const
  first <*> second = first >>= (`fmap` second)

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  action >>= next = AccumT $ \before -> do
    ~(x, v) <- runAccumT action before
    ~(y, w) <- runAccumT (next x) (before <> v)
    return (y, v <> w)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = lift . fail

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  first <|> second = AccumT (\before -> runAccumT first before `mplus` runAccumT second before)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance Monoid w => MonadTrans (AccumT w) where
  lift action = AccumT (\_ -> fmap (\x -> (x, mempty)) action)

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum step = AccumT (return . step)

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT run) = run

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT action = fmap snd . runAccumT action

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT action = fmap fst . runAccumT action

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f action = AccumT (f . runAccumT action)

runAccum :: Accum w a -> w -> (a, w)
runAccum action = runIdentity . runAccumT action

execAccum :: Accum w a -> w -> w
execAccum action = snd . runAccum action

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum action = fst . runAccum action

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum = mapAccumT . fmap

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\w -> (f w, mempty))

add :: Monad m => w -> AccumT w m ()
add w = accum (const ((), w))
