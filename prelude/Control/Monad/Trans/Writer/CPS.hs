-- A writer that keeps what has been written, evaluated, as a state.
module Control.Monad.Trans.Writer.CPS
  ( WriterT, Writer, writer, runWriter, execWriter, mapWriter, writerT, runWriterT, execWriterT, mapWriterT, tell
  , listen, listens, pass, censor
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Fix
import Control.Monad.Trans
import Control.Monad.Trans.State.Strict (StateT (..))
import Data.Functor.Identity

newtype WriterT w m a = WriterT (StateT w m a)
  deriving newtype (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO)

type Writer w = WriterT w Identity

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT action = WriterT (StateT (\before -> fmap (\(x, w) -> let !after = before <> w in (x, after)) action))

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT (WriterT action) = runStateT action mempty

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \(_, w) -> return w

mapWriterT :: (Monad n, Monoid w, Monoid v) => (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f action = lift (f (runWriterT action)) >>= writer

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer (x, w) = WriterT (StateT (\before -> let !after = before <> w in return (x, after)))

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Monoid w => Writer w a -> w
execWriter = runIdentity . execWriterT

mapWriter :: (Monoid w, Monoid v) => ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter = mapWriterT . fmap

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(x, w) -> ((x, f w), w)))

pass :: (Monoid w, Monoid v, Monad m) => WriterT w m (a, w -> v) -> WriterT v m a
pass = mapWriterT (fmap (\((x, f), w) -> (x, f w)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = pass . fmap (\x -> (x, f))
