module Control.Monad.Trans.Cont
  ( ContT (..), Cont, cont, runCont, evalCont, evalContT, mapCont, mapContT, withCont, withContT, callCC
  , reset, shift, resetT, shiftT, liftLocal
  ) where

import Chf.Base
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import Data.Functor.Identity

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT ($ x)
  first <*> second = first >>= (`fmap` second)
  first *> second = first >>= const second

instance Monad (ContT r m) where
  action >>= next = ContT (\rest -> runContT action (\x -> runContT (next x) rest))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ContT r m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadReader e m => MonadReader e (ContT r m) where
  ask = lift ask
  local = liftLocal ask local

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\rest -> Identity (f (runIdentity . rest)))

runCont :: Cont r a -> (a -> r) -> r
runCont action rest = runIdentity (runContT action (Identity . rest))

evalCont :: Cont r r -> r
evalCont action = runCont action id

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\rest -> runContT (body (\x -> ContT (\_ -> rest x))) rest)

reset :: Cont r r -> Cont q r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

resetT :: Monad m => ContT r m r -> ContT q m r
resetT = lift . evalContT

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal current within f action =
  ContT (\rest -> current >>= \outer -> within f (runContT action (within (const outer) . rest)))
