-- A reader, a writer and a state in one, which keeps what has been written, evaluated, beside the state.
module Control.Monad.Trans.RWS.CPS
  ( RWST, RWS, rws, runRWS, evalRWS, execRWS, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST, reader, ask
  , local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Strict (StateT (..))
import Data.Functor.Identity

newtype RWST r w s m a = RWST (ReaderT r (StateT (s, w) m) a)
  deriving newtype (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO)

type RWS r w s = RWST r w s Identity

instance MonadTrans (RWST r w s) where
  lift = RWST . lift . lift

stepping :: (r -> (s, w) -> m (a, (s, w))) -> RWST r w s m a
stepping step = RWST (ReaderT (StateT . step))

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT run = stepping (\r (s, before) -> fmap (\(x, t, w) -> let !after = before <> w in (x, (t, after))) (run r s))

runRWST :: (Functor m, Monoid w) => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST (RWST action) r s = fmap (\(x, (t, w)) -> (x, t, w)) (runStateT (runReaderT action r) (s, mempty))

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \(x, _, w) -> return (x, w)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \(_, t, w) -> return (t, w)

mapRWST :: (Functor m, Monad n, Monoid w, Monoid v) => (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = rwsT (\r -> f . runRWST action r)

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f (RWST action) = stepping (\q (s, w) -> case f q s of ~(r, t) -> runStateT (runReaderT action r) (t, w))

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = rwsT (\r -> Identity . f r)

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS action r = runIdentity . runRWST action r

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS action r = runIdentity . evalRWST action r

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS action r = runIdentity . execRWST action r

reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader f = stepping (\r kept -> return (f r, kept))
asks = reader

ask :: Monad m => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f = withRWST (\r s -> (f r, s))

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (x, w) = stepping (\_ (s, before) -> let !after = before <> w in return (x, (s, after)))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(x, s, w) -> ((x, f w), s, w)))

pass :: (Monoid w, Monoid v, Monad m) => RWST r w s m (a, w -> v) -> RWST r v s m a
pass = mapRWST (fmap (\((x, f), s, w) -> (x, s, f w)))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = pass . fmap (\x -> (x, f))

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state step = stepping (\_ (s, w) -> case step s of (x, t) -> return (x, (t, w)))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> RWST r w s m ()
put = modify . const

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))
