module Data.Type.Coercion (Coercion (..), coerceWith, gcoerceWith, sym, trans, repr) where

import Chf.Base
import Data.Type.Equality ((:~:) (..))

data Coercion a b = Coercible a b => Coercion

deriving instance Eq (Coercion a b)
deriving instance Ord (Coercion a b)
deriving instance Show (Coercion a b)

coerceWith :: Coercion a b -> a -> b
coerceWith Coercion x = coerce x

gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion x = x

sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

trans :: Coercion a b -> Coercion b c -> Coercion a c
trans Coercion Coercion = Coercion

repr :: a :~: b -> Coercion a b
repr Refl = Coercion
