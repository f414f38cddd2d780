-- A search that is told how good each candidate would turn out.
module Control.Monad.Trans.Select (SelectT (SelectT), Select, select, runSelect, runSelectT, mapSelectT) where

import Chf.Alternative
import Chf.Base
import Control.Monad.Trans
import Data.Functor.Identity

newtype SelectT r m a = SelectT ((a -> m r) -> m a)

type Select r = SelectT r Identity

instance Functor m => Functor (SelectT r m) where
  fmap f search = SelectT (\judge -> fmap f (runSelectT search (judge . f)))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  first <*> second = first >>= (`fmap` second)

instance Monad m => Monad (SelectT r m) where
  search >>= next = SelectT $ \judge ->
    let best x = runSelectT (next x) judge in runSelectT search (\x -> best x >>= judge) >>= best

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  first <|> second = SelectT (\judge -> runSelectT first judge `mplus` runSelectT second judge)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO

select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\judge -> Identity (choose (runIdentity . judge)))

runSelect :: Select r a -> (a -> r) -> a
runSelect search judge = runIdentity (runSelectT search (Identity . judge))

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT search) = search

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f search = SelectT (f . runSelectT search)
