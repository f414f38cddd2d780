{-# LANGUAGE DefaultSignatures #-}
-- The class of Control.DeepSeq, apart from the many modules that its instances need.
module Chf.NormalForm (NFData (..), rwhnf, rnfElements) where

import Chf.Base
import GHC.Generics

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, Fields (Rep a)) => a -> ()
  rnf = rnfFields . from

class Fields f where
  rnfFields :: f p -> ()

instance Fields V1 where
  rnfFields = rwhnf

instance Fields U1 where
  rnfFields = rwhnf

instance NFData a => Fields (K1 i a) where
  rnfFields = rnf . unK1

instance Fields f => Fields (M1 i c f) where
  rnfFields = rnfFields . unM1

instance (Fields f, Fields g) => Fields (f :*: g) where
  rnfFields (x :*: y) = rnfFields x `seq` rnfFields y

instance (Fields f, Fields g) => Fields (f :+: g) where
  rnfFields (L1 x) = rnfFields x
  rnfFields (R1 y) = rnfFields y

rwhnf :: a -> ()
rwhnf !_ = ()

rnfElements :: (Foldable t, NFData a) => t a -> ()
rnfElements = foldr (\x rest -> rnf x `seq` rest) ()
