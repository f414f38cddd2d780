module Data.Data
  ( module Data.Typeable, Data (..), DataType, DataRep (..), Constr, ConstrRep (..), ConIndex, Fixity (..)
  , mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType, dataTypeName, dataTypeRep, dataTypeConstrs, isAlgType
  , indexConstr, maxConstrIndex, readConstr, mkConstr, mkIntegralConstr, mkRealConstr, mkCharConstr
  , constrType, constrRep, constrFields, constrFixity, constrIndex, showConstr, fromConstr, fromConstrB, fromConstrM
  ) where

import Chf.Base
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.List (find)
import Data.Typeable
import Data.Word

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapQl :: (r -> s -> r) -> r -> (forall d. Data d => d -> s) -> a -> r
  gmapQr :: (s -> r -> r) -> r -> (forall d. Data d => d -> s) -> a -> r
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gfoldl _ start x = start x
  dataCast1 _ = Nothing
  dataCast2 _ = Nothing
  gmapT f x = runIdentity (gfoldl (\built field -> fmap ($ f field) built) Identity x)
  gmapQl combine start f x = foldl combine start (gmapQ f x)
  gmapQr combine end f x = foldr combine end (gmapQ f x)
  gmapQ f x = reverse (getConst (gfoldl (\(Const earlier) field -> Const (f field : earlier)) (\_ -> Const []) x))
  gmapQi position f x = gmapQ f x !! position
  gmapM f x = gfoldl (\built field -> built <*> f field) return x

data DataType = DataType { dataTypeName :: String, dataTypeRep :: DataRep }

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep deriving (Eq, Show)

data Constr = Constr
  { constrRep :: ConstrRep, showConstr :: String, constrFields :: [String], constrFixity :: Fixity, constrType :: DataType }

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char deriving (Eq, Show)

data Fixity = Prefix | Infix deriving (Eq, Show)

type ConIndex = Int

instance Show DataType where
  showsPrec precedence (DataType name representation) = showParen (precedence > 10) $
    showString "DataType {tycon = " . shows name . showString ", datarep = " . shows representation . showChar '}'

instance Show Constr where
  show = showConstr

instance Eq Constr where
  first == second = constrRep first == constrRep second

mkDataType :: String -> [Constr] -> DataType
mkDataType name constructors = DataType name (AlgRep constructors)

mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

-- Each constructor has its name, its labels, and whether it is infix.
derivedDataType :: String -> [(String, ([String], Bool))] -> DataType
derivedDataType name constructors = whole
  where
    whole = mkDataType name (zipWith describe [1 ..] constructors)
    describe index (own, (labels, isInfix)) = Constr (AlgConstr index) own labels (if isInfix then Infix else Prefix) whole

mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr owner name labels fixity = Constr (AlgConstr index) name labels fixity owner
  where index = 1 + length (takeWhile ((/= name) . showConstr) (dataTypeConstrs owner))

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr owner n = Constr (IntConstr (toInteger n)) (show n) [] Prefix owner

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr owner x = Constr (FloatConstr (toRational x)) (show x) [] Prefix owner

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr owner c = Constr (CharConstr c) (show c) [] Prefix owner

isAlgType :: DataType -> Bool
isAlgType (DataType _ (AlgRep _)) = True
isAlgType _ = False

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs (DataType name _) = errorWithoutStackTrace ("Data.Data: " ++ name ++ " is not an algebraic data type")

indexConstr :: DataType -> ConIndex -> Constr
indexConstr owner index = dataTypeConstrs owner !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

constrIndex :: Constr -> ConIndex
constrIndex constructor = case constrRep constructor of
  AlgConstr index -> index
  _ -> wrongConstructor constructor

readConstr :: DataType -> String -> Maybe Constr
readConstr owner text = case dataTypeRep owner of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> fmap (\n -> mkIntegralConstr owner (n :: Integer)) (whole (reads text))
  FloatRep -> fmap (\x -> mkRealConstr owner (x :: Double)) (whole (reads text))
  CharRep -> fmap (mkCharConstr owner) (whole (reads text))
  NoRep -> Nothing
  where
    whole :: [(a, String)] -> Maybe a
    whole readings = fmap fst (find (null . snd) readings)

wrongConstructor :: Constr -> a
wrongConstructor constructor = errorWithoutStackTrace ("Data.Data: " ++ showConstr constructor ++ " is a constructor of another type")

fromConstr :: Data a => Constr -> a
fromConstr constructor = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr") constructor

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field constructor = runIdentity (fromConstrM (Identity field) constructor)

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field constructor = gunfold (\built -> built <*> field) return constructor

number :: Num a => Constr -> a
number constructor = case constrRep constructor of
  IntConstr n -> fromInteger n
  _ -> wrongConstructor constructor

fraction :: Fractional a => Constr -> a
fraction constructor = case constrRep constructor of
  FloatConstr x -> fromRational x
  _ -> wrongConstructor constructor

instance Data Char where
  gunfold _ start constructor = case constrRep constructor of
    CharConstr c -> start c
    _ -> wrongConstructor constructor
  toConstr c = mkCharConstr (dataTypeOf c) c
  dataTypeOf _ = mkCharType "Prelude.Char"

wholeConstr :: (Data a, Integral a, Show a) => a -> Constr
wholeConstr n = mkIntegralConstr (dataTypeOf n) n

instance Data Int where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Prelude.Int" }
instance Data Integer where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Prelude.Integer" }
instance Data Word where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Prelude.Word" }
instance Data Int8 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Int.Int8" }
instance Data Int16 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Int.Int16" }
instance Data Int32 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Int.Int32" }
instance Data Int64 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Int.Int64" }
instance Data Word8 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Word.Word8" }
instance Data Word16 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Word.Word16" }
instance Data Word32 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Word.Word32" }
instance Data Word64 where { gunfold _ start = start . number; toConstr = wholeConstr; dataTypeOf _ = mkIntType "Data.Word.Word64" }

instance Data Float where
  gunfold _ start = start . fraction
  toConstr x = mkRealConstr (dataTypeOf x) x
  dataTypeOf _ = mkFloatType "Prelude.Float"

instance Data Double where
  gunfold _ start = start . fraction
  toConstr x = mkRealConstr (dataTypeOf x) x
  dataTypeOf _ = mkFloatType "Prelude.Double"

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data a => Data [a]
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
