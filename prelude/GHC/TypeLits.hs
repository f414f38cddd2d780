{-# LANGUAGE DataKinds #-}
-- The compiler supplies the instances of the two classes, and computes the families.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, KnownSymbol, natVal, symbolVal, sameNat, sameSymbol
  , SomeNat (..), SomeSymbol (..), someNatVal, someSymbolVal
  , type (+), type (*), type (-), type (^), type (<=?), type (<=), Div, Mod, CmpNat, CmpSymbol, AppendSymbol
  , TypeError, ErrorMessage (..)
  ) where

import Chf.Base
import Data.Proxy
import Data.Type.Equality
import Data.Typeable (eqT)
import qualified Unsafe.Coerce as Unsafe

infix 4 <=?, <=
infixl 5 :$$:
infixl 6 +, -, :<>:
infixl 7 *, `Div`, `Mod`
infixr 8 ^

data Nat

data Symbol

class Typeable n => KnownNat n

class Typeable s => KnownSymbol s

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

type family m + n
type family m * n
type family m - n
type family m ^ n
type family m <=? n
type family Div m n
type family Mod m n
type family CmpNat m n
type family CmpSymbol s t
type family AppendSymbol s t

type m <= n = (m <=? n) ~ 'True

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage

type family TypeError message where

literal :: Typeable a => proxy a -> String
literal proxy = case typeShape proxy of
  NamedType _ name -> name
  AppliedType _ _ -> ""

natVal :: KnownNat n => proxy n -> Integer
natVal proxy = foldl (\number digit -> 10 * number + toInteger (fromEnum digit - fromEnum '0')) 0 (literal proxy)

symbolVal :: KnownSymbol s => proxy s -> String
symbolVal proxy = init (drop 1 (literal proxy))

sameNat :: (KnownNat m, KnownNat n) => Proxy m -> Proxy n -> Maybe (m :~: n)
sameNat _ _ = eqT

sameSymbol :: (KnownSymbol s, KnownSymbol t) => Proxy s -> Proxy t -> Maybe (s :~: t)
sameSymbol _ _ = eqT

-- The evidence for a class with one superclass and no method is that for the superclass.

newtype WithNat = WithNat (forall n. KnownNat n => Proxy n -> SomeNat)

newtype WithSymbol = WithSymbol (forall s. KnownSymbol s => Proxy s -> SomeSymbol)

someNatVal :: Integer -> Maybe SomeNat
someNatVal n
  | n < 0 = Nothing
  | otherwise = Just (Unsafe.unsafeCoerce (WithNat SomeNat) (NamedType 0 (show n)) Proxy)

someSymbolVal :: String -> SomeSymbol
someSymbolVal text = Unsafe.unsafeCoerce (WithSymbol SomeSymbol) (NamedType 0 ('"' : text ++ "\"")) Proxy
