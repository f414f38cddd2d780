module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCallCC, liftCatch) where

import Chf.Alternative
import Chf.Applied
import Chf.Base
import Chf.Fix
import Control.Monad.Signatures
import Control.Monad.Trans

newtype IdentityT m a = IdentityT { runIdentityT :: m a }
  deriving (Eq, Ord, Traversable)
  deriving newtype (Functor, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix, MonadIO)

instance Show (m a) => Show (IdentityT m a) where
  showsPrec precedence (IdentityT x) = showsApplied "IdentityT" precedence x

instance Read (m a) => Read (IdentityT m a) where
  readsPrec = readsApplied "IdentityT" IdentityT

instance Foldable m => Foldable (IdentityT m) where
  foldMap f = foldMap f . runIdentityT
  foldr1 f = foldr1 f . runIdentityT
  foldl1 f = foldl1 f . runIdentityT
  null = null . runIdentityT
  length = length . runIdentityT

instance MonadTrans IdentityT where
  lift = IdentityT

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT (callCC (\escape -> runIdentityT (body (IdentityT . escape))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (catch (runIdentityT action) (runIdentityT . handler))
