{-# LANGUAGE DefaultSignatures #-}
-- The class of Data.Hashable, and how it hashes a generic type.
module Chf.Hashing (Hashable (..), defaultSalt, mix, defaultHashWithSalt, genericHashWithSalt) where

import Chf.Base
import GHC.Generics

infixl 0 `hashWithSalt`

class Hashable a where
  hashWithSalt :: Int -> a -> Int
  hash :: a -> Int
  default hashWithSalt :: (Generic a, Fields (Rep a)) => Int -> a -> Int
  hashWithSalt = genericHashWithSalt
  hash = hashWithSalt defaultSalt

defaultSalt :: Int
defaultSalt = -3750763034362895579

-- One round of FNV-1.
mix :: Int -> Int -> Int
mix salt x = primIntXor (salt * 1099511628211) x

defaultHashWithSalt :: Hashable a => Int -> a -> Int
defaultHashWithSalt salt x = mix salt (hash x)

genericHashWithSalt :: (Generic a, Fields (Rep a)) => Int -> a -> Int
genericHashWithSalt salt x = hashFields (if constructors shape > 1 then mix salt (position shape) else salt) shape
  where shape = from x

class Fields f where
  hashFields :: Int -> f p -> Int
  -- How many constructors there are, for which the value is not looked at, and which of them it has.
  constructors, position :: f p -> Int
  constructors _ = 1
  position _ = 0

instance Fields V1 where
  hashFields salt _ = mix salt 0

instance Fields U1 where
  hashFields salt U1 = mix salt 0

instance Hashable a => Fields (K1 i a) where
  hashFields salt = hashWithSalt salt . unK1

instance Fields f => Fields (M1 i c f) where
  hashFields salt = hashFields salt . unM1
  constructors = constructors . unM1
  position = position . unM1

instance (Fields f, Fields g) => Fields (f :*: g) where
  hashFields salt (x :*: y) = hashFields (hashFields salt x) y

instance (Fields f, Fields g) => Fields (f :+: g) where
  hashFields salt (L1 x) = hashFields salt x
  hashFields salt (R1 y) = hashFields salt y
  constructors _ = constructors (undefined :: f ()) + constructors (undefined :: g ())
  position (L1 x) = position x
  position (R1 y) = constructors (undefined :: f ()) + position y
