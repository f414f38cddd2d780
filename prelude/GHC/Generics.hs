{-# LANGUAGE DataKinds #-}
module GHC.Generics
  ( Generic (..), Generic1 (..), V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , Rec0, D1, C1, S1, R, D, C, S, Datatype (..), Constructor (..), Selector (..)
  , Meta (..), Fixity (..), FixityI (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Chf.Base
import Data.Functor.Const
import Data.Functor.Identity
import Data.Proxy
import GHC.TypeLits

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 f where
  type Rep1 f
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

data V1 p deriving (Eq, Ord, Show, Functor)

data U1 p = U1 deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Par1 p = Par1 { unPar1 :: p } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Rec1 f p = Rec1 { unRec1 :: f p } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype K1 i c p = K1 { unK1 :: c } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Semigroup, Monoid)

newtype M1 i c f p = M1 { unM1 :: f p } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Semigroup, Monoid)

data (f :+: g) p = L1 (f p) | R1 (g p) deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data (f :*: g) p = f p :*: g p deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype (f :.: g) p = Comp1 { unComp1 :: f (g p) } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data Fixity = Prefix | Infix Associativity Int deriving (Eq, Ord, Show, Read)

data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict deriving (Eq, Ord, Show, Read, Enum, Bounded)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack deriving (Eq, Ord, Show, Read, Enum, Bounded)

class Datatype d where
  datatypeName, moduleName, packageName :: t d f a -> String
  isNewtype :: t d f a -> Bool
  isNewtype _ = False

class Constructor c where
  conName :: t c f a -> String
  conFixity :: t c f a -> Fixity
  conIsRecord :: t c f a -> Bool
  conFixity _ = Prefix
  conIsRecord _ = False

class Selector s where
  selName :: t s f a -> String
  selSourceUnpackedness :: t s f a -> SourceUnpackedness
  selSourceStrictness :: t s f a -> SourceStrictness
  selDecidedStrictness :: t s f a -> DecidedStrictness

-- The value among the given ones that a promoted constructor is named after.
demoted :: (Typeable a, Show value) => Proxy a -> [value] -> value
demoted proxy values = head [value | NamedType _ name <- [typeShape proxy], value <- values, name == '\'' : show value]

class KnownFixity f where
  knownFixity :: Proxy f -> Fixity

instance KnownFixity 'PrefixI where
  knownFixity _ = Prefix

instance (Typeable side, KnownNat n) => KnownFixity ('InfixI side n) where
  knownFixity _ = Infix (demoted (Proxy :: Proxy side) [minBound ..]) (fromInteger (natVal (Proxy :: Proxy n)))

class KnownLabel l where
  knownLabel :: Proxy l -> String

instance KnownLabel 'Nothing where
  knownLabel _ = ""

instance KnownSymbol name => KnownLabel ('Just name) where
  knownLabel _ = symbolVal (Proxy :: Proxy name)

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Typeable new) => Datatype ('MetaData name home package new) where
  datatypeName _ = symbolVal (Proxy :: Proxy name)
  moduleName _ = symbolVal (Proxy :: Proxy home)
  packageName _ = symbolVal (Proxy :: Proxy package)
  isNewtype _ = demoted (Proxy :: Proxy new) [False, True]

instance (KnownSymbol name, KnownFixity fixity, Typeable record) => Constructor ('MetaCons name fixity record) where
  conName _ = symbolVal (Proxy :: Proxy name)
  conFixity _ = knownFixity (Proxy :: Proxy fixity)
  conIsRecord _ = demoted (Proxy :: Proxy record) [False, True]

instance (KnownLabel label, Typeable packing, Typeable written, Typeable decided) => Selector ('MetaSel label packing written decided) where
  selName _ = knownLabel (Proxy :: Proxy label)
  selSourceUnpackedness _ = demoted (Proxy :: Proxy packing) [minBound ..]
  selSourceStrictness _ = demoted (Proxy :: Proxy written) [minBound ..]
  selDecidedStrictness _ = demoted (Proxy :: Proxy decided) [minBound ..]

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((:*:) f g p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((:*:) f g p) where
  mempty = mempty :*: mempty

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic [a]
deriving instance Generic (Maybe a)
deriving instance Generic (Either a b)
deriving instance Generic (NonEmpty a)
deriving instance Generic (Identity a)
deriving instance Generic (Const a b)
deriving instance Generic (Proxy a)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
