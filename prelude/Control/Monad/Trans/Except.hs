module Control.Monad.Trans.Except
  ( ExceptT (..), Except, except, runExcept, runExceptT, mapExcept, mapExceptT, withExcept, withExceptT
  , throwE, catchE, liftCallCC, liftListen, liftPass
  ) where

import Chf.Alternative
import Chf.Applied
import Chf.Base
import Chf.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

newtype ExceptT e m a = ExceptT (m (Either e a)) deriving (Foldable, Traversable)

type Except e = ExceptT e Identity

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))

instance Monad m => Applicative (ExceptT e m) where
  pure x = ExceptT (return (Right x))
  first <*> second = first >>= \f -> second >>= \x -> pure (f x)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (ExceptT e m) where
  ExceptT action >>= next = ExceptT (action >>= either (return . Left) (runExceptT . next))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = catchE first (\e -> withExceptT (e <>) second)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

deriving instance Eq (m (Either e a)) => Eq (ExceptT e m a)
deriving instance Ord (m (Either e a)) => Ord (ExceptT e m a)

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec precedence (ExceptT x) = showsApplied "ExceptT" precedence x

instance Read (m (Either e a)) => Read (ExceptT e m a) where
  readsPrec = readsApplied "ExceptT" ExceptT

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f =
    ExceptT (mfix (runExceptT . f . either (\_ -> error "mfix (ExceptT): inner computation returned Left value") id))

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (fmap Right action)

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

runExcept :: Except e a -> Either e a
runExcept action = runIdentity (runExceptT action)

mapExcept :: (Either e a -> Either f b) -> Except e a -> Except f b
mapExcept f = mapExceptT (fmap f)

mapExceptT :: (m (Either e a) -> n (Either f b)) -> ExceptT e m a -> ExceptT f n b
mapExceptT f (ExceptT action) = ExceptT (f action)

withExcept :: (e -> f) -> Except e a -> Except f a
withExcept = withExceptT

withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE (ExceptT action) handler = ExceptT (action >>= either (runExceptT . handler) (return . Right))

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC body = ExceptT (callCC (\escape -> runExceptT (body (ExceptT . escape . Right))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (\action -> listen action >>= \(result, w) -> return $! fmap (\x -> (x, w)) result)

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (\action -> pass (action >>= \result -> return $! apart result))
  where apart = either (\e -> (Left e, id)) (\(x, f) -> (Right x, f))
