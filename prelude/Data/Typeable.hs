module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, showsTypeRep, cast, gcast, gcast1, gcast2, eqT, Proxy (..), (:~:) (..), (:~~:) (..)
  , TyCon, tyConName, splitTyConApp, typeRepTyCon, typeRepArgs, funResultTy, mkFunTy, rnfTypeRep, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Chf.Base
import Data.Proxy
import Data.Type.Equality

data TypeRep = TypeRep TyCon [TypeRep] deriving (Eq, Ord)

-- Two types of one name have different numbers.
data TyCon = TyCon { tyConName :: String, tyConNumber :: Int } deriving (Eq, Ord)

instance Show TyCon where
  show = tyConName

instance Show TypeRep where
  showsPrec precedence (TypeRep (TyCon name _) arguments) = case (name, arguments) of
    (_, []) -> showString name
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("FUN", [parameter, result]) ->
      showParen (precedence > 8) (showsPrec 9 parameter . showString " -> " . showsPrec 8 result)
    ('(' : marks, first : others) | length marks == length arguments ->
      showParen True (showsPrec 10 first . eachAfter ',' others)
    _ -> showParen (precedence > 9) (showString name . eachAfter ' ' arguments)
    where eachAfter mark types rest = foldr (\part more -> mark : showsPrec 10 part more) rest types

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy :: Proxy a)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep proxy = go (typeShape proxy) []
  where
    go (NamedType number name) arguments = TypeRep (TyCon (if name == "->" then "FUN" else name) number) arguments
    go (AppliedType function argument) arguments = go function (go argument [] : arguments)

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = ifSame (Proxy :: Proxy a) (Proxy :: Proxy b) (unsafeCoerce x)

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = ifSame (Proxy :: Proxy t) (Proxy :: Proxy u) (unsafeCoerce x)

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = ifSame (Proxy :: Proxy t) (Proxy :: Proxy u) (unsafeCoerce x)

ifSame :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> c -> Maybe c
ifSame first second x = if sameType first second then Just x else Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep name arguments) = (name, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy parameter result = TypeRep (typeRepTyCon (typeOf not)) [parameter, result]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function given = case splitTyConApp function of
  (TyCon "FUN" _, [parameter, result]) | parameter == given -> Just result
  _ -> Nothing

rnfTypeRep :: TypeRep -> ()
rnfTypeRep !_ = ()

rnfTyCon :: TyCon -> ()
rnfTyCon !_ = ()

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)
