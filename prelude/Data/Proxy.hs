module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Chf.Alternative
import Chf.Base

-- No instance looks at the value, which may be left undefined.
data Proxy a = Proxy deriving (Read, Bounded)

data KProxy a = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const

instance Eq (Proxy a) where
  _ == _ = True

instance Ord (Proxy a) where
  compare _ _ = EQ

instance Show (Proxy a) where
  show _ = "Proxy"

instance Enum (Proxy a) where
  succ _ = errorWithoutStackTrace "Proxy.succ"
  pred _ = errorWithoutStackTrace "Proxy.pred"
  fromEnum _ = 0
  toEnum n = if n == 0 then Proxy else errorWithoutStackTrace "Proxy.toEnum: 0 expected"
  enumFrom _ = [Proxy]
  enumFromThen _ _ = [Proxy]
  enumFromThenTo _ _ _ = [Proxy]

instance Ix (Proxy a) where
  range _ = [Proxy]
  index _ _ = 0
  inRange _ _ = True
  rangeSize _ = 1

instance Semigroup (Proxy a) where
  _ <> _ = Proxy
  sconcat _ = Proxy
  stimes _ _ = Proxy

instance Monoid (Proxy a) where
  mempty = Proxy
  mconcat _ = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance MonadPlus Proxy

instance Foldable Proxy where
  foldr _ z _ = z
  foldl1 _ _ = errorWithoutStackTrace "foldl1: Proxy"
  foldr1 _ _ = errorWithoutStackTrace "foldr1: Proxy"

instance Traversable Proxy where
  traverse _ _ = pure Proxy
