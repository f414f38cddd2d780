module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, showsTypeRep, cast, gcast, gcast1, gcast2, Proxy (..)
  , TyCon, tyConName, splitTyConApp, typeRepTyCon, typeRepArgs, funResultTy, mkFunTy, rnfTypeRep, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Chf.Base
import Data.Proxy

data TypeRep = TypeRep TyCon [TypeRep] deriving (Eq, Ord)

newtype TyCon = TyCon { tyConName :: String } deriving (Eq, Ord)

instance Show TyCon where
  show = tyConName

instance Show TypeRep where
  showsPrec precedence (TypeRep (TyCon name) arguments) = case (name, arguments) of
    (_, []) -> showString name
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("FUN", [parameter, result]) ->
      showParen (precedence > 8) (showsPrec 9 parameter . showString " -> " . showsPrec 8 result)
    ('(' : marks, first : others) | length marks == length arguments ->
      showParen True (showsPrec 10 first . eachAfter ',' others)
    _ -> showParen (precedence > 9) (showString name . eachAfter ' ' arguments)
    where eachAfter mark types rest = foldr (\part more -> mark : showsPrec 10 part more) rest types

typeOf :: Typeable a => a -> TypeRep
typeOf x = parse (typeName x)

-- Reads a type as the compiler writes it.
parse :: String -> TypeRep
parse text = case break (== "->") (filter (not . null) (outsideBrackets ' ' text)) of
  (parameter@(_ : _), _ : result) -> mkFunTy (parse (unwords parameter)) (parse (unwords result))
  (function : arguments, _) | TypeRep name earlier <- atom function -> TypeRep name (earlier ++ map atom arguments)
  _ -> TypeRep (TyCon "FUN") []
  where
    atom ('[' : inside@(_ : _ : _)) = TypeRep (TyCon "[]") [parse (init inside)]
    atom ('(' : inside) | any (`notElem` ",)") inside = case map parse (outsideBrackets ',' (init inside)) of
      [only] -> only
      components -> TypeRep (TyCon ('(' : map (const ',') (drop 1 components) ++ ")")) components
    atom name = TypeRep (TyCon name) []

typeRep :: Typeable a => proxy a -> TypeRep
typeRep proxy = typeOf (inhabitant proxy)

inhabitant :: proxy a -> a
inhabitant _ = errorWithoutStackTrace "typeRep: only the type of this value is used"

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

gcast :: (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = cast x

gcast1 :: (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = cast x

gcast2 :: (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = cast x

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep name arguments) = (name, arguments)

outsideBrackets :: Char -> String -> [String]
outsideBrackets separator = go 0 []
  where
    go :: Int -> String -> String -> [String]
    go _ done [] = [reverse done]
    go 0 done (c : rest) | c == separator = reverse done : go 0 [] rest
    go depth done (c : rest) = go (depth + fromEnum (c `elem` "([") - fromEnum (c `elem` ")]")) (c : done) rest

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy parameter result = TypeRep (TyCon "FUN") [parameter, result]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function given = case splitTyConApp function of
  (TyCon "FUN", [parameter, result]) | parameter == given -> Just result
  _ -> Nothing

withoutArguments :: Int -> TypeRep -> TypeRep
withoutArguments count (TypeRep name arguments) = TypeRep name (take (length arguments - count) arguments)

rnfTypeRep :: TypeRep -> ()
rnfTypeRep !_ = ()

rnfTyCon :: TyCon -> ()
rnfTyCon !_ = ()

typeOf1 :: Typeable t => t a -> TypeRep
typeOf1 = withoutArguments 1 . typeOf

typeOf2 :: Typeable t => t a b -> TypeRep
typeOf2 = withoutArguments 2 . typeOf

typeOf3 :: Typeable t => t a b c -> TypeRep
typeOf3 = withoutArguments 3 . typeOf

typeOf4 :: Typeable t => t a b c d -> TypeRep
typeOf4 = withoutArguments 4 . typeOf

typeOf5 :: Typeable t => t a b c d e -> TypeRep
typeOf5 = withoutArguments 5 . typeOf

typeOf6 :: Typeable t => t a b c d e f -> TypeRep
typeOf6 = withoutArguments 6 . typeOf

typeOf7 :: Typeable t => t a b c d e f g -> TypeRep
typeOf7 = withoutArguments 7 . typeOf
