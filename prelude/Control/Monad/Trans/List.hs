module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

import Chf.Alternative
import Chf.Base
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.Signatures
import Control.Monad.State.Class
import Control.Monad.Trans

newtype ListT m a = ListT { runListT :: m [a] } deriving (Functor, Foldable, Traversable)

instance Applicative m => Applicative (ListT m) where
  pure x = ListT (pure [x])
  ListT first <*> ListT second = ListT (liftA2 (<*>) first second)

instance Monad m => Monad (ListT m) where
  ListT action >>= next = ListT (action >>= fmap concat . mapM (runListT . next))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT first <|> ListT second = ListT (liftA2 (++) first second)

instance Monad m => MonadPlus (ListT m)

instance MonadTrans ListT where
  lift = ListT . fmap (: [])

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

instance MonadReader r m => MonadReader r (ListT m) where
  ask = lift ask
  local = mapListT . local

instance MonadState s m => MonadState s (ListT m) where
  get = lift get
  put = lift . put

instance MonadError e m => MonadError e (ListT m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT

liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC callCC body = ListT (callCC (\escape -> runListT (body (\x -> ListT (escape [x])))))

liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch action handler = ListT (catch (runListT action) (runListT . handler))
