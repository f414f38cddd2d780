module Type.Reflection
  ( Typeable, TypeRep, typeRep, typeOf, withTypeable, eqTypeRep, typeRepTyCon, rnfTypeRep, TyCon, tyConName
  , SomeTypeRep (..), someTypeRep, someTypeRepTyCon, (:~:) (..), (:~~:) (..)
  ) where

import Chf.Base
import Data.Type.Equality
import Data.Typeable (Proxy (..), TyCon, eqT, tyConName)
import qualified Data.Typeable as Plain

data TypeRep a = Typeable a => TypeRep

data SomeTypeRep = forall a. SomeTypeRep (TypeRep a)

plain :: TypeRep a -> Plain.TypeRep
plain representation@TypeRep = Plain.typeRep representation

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec precedence = showsPrec precedence . plain

instance TestEquality TypeRep where
  testEquality TypeRep TypeRep = eqT

instance Eq SomeTypeRep where
  SomeTypeRep first == SomeTypeRep second = plain first == plain second

instance Ord SomeTypeRep where
  compare (SomeTypeRep first) (SomeTypeRep second) = compare (plain first) (plain second)

instance Show SomeTypeRep where
  showsPrec precedence (SomeTypeRep representation) = showsPrec precedence representation

typeRep :: Typeable a => TypeRep a
typeRep = TypeRep

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = TypeRep

withTypeable :: TypeRep a -> (Typeable a => r) -> r
withTypeable TypeRep x = x

eqTypeRep :: TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep first second = case testEquality first second of
  Just Refl -> Just HRefl
  Nothing -> Nothing

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = Plain.typeRepTyCon . plain

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep TypeRep = ()

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (TypeRep :: TypeRep a)

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon (SomeTypeRep representation) = typeRepTyCon representation
