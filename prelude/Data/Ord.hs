module Data.Ord (Ord (..), Ordering (..), Down (..), comparing) where

import Chf.Applied
import Chf.Base

newtype Down a = Down { getDown :: a }
  deriving (Eq, Ix, Num, Real, Fractional, RealFrac, Floating, RealFloat, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showsApplied "Down" precedence x

instance Read a => Read (Down a) where
  readsPrec = readsApplied "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key x y = compare (key x) (key y)
