{-# LANGUAGE TypeFamilies, DataKinds, TypeOperators, DerivingVia, DefaultSignatures, FlexibleContexts #-}
import Data.Coerce
class C a where { type F a; data D a; c :: a -> F a; default c :: F a ~ a => a -> F a; c = id }
instance C Int where { type F Int = Int; data D Int = D Int }
type family H xs where { H (x ': _) = x }
newtype N = N Int deriving Show via Int
main = print (coerce (c (1 :: Int)) :: H '[N, Bool])
