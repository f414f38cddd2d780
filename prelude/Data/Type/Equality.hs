{-# LANGUAGE DataKinds #-}
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..), type (==)
  ) where

import Chf.Base

infix 4 :~:, :~~:, ==

data a :~: b where
  Refl :: a :~: a

data a :~~: b where
  HRefl :: a :~~: a

type family a == b where
  a == a = 'True
  a == b = 'False

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

deriving instance Eq ((:~:) a b)
deriving instance Ord ((:~:) a b)
deriving instance Show ((:~:) a b)
deriving instance Eq ((:~~:) a b)
deriving instance Ord ((:~~:) a b)
deriving instance Show ((:~~:) a b)

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl
