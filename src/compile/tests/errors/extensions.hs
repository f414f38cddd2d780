{-# LANGUAGE RankNTypes #-}
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)
main = print (both not)

{-# LANGUAGE RankNTypes #-}
newtype Shower = Shower (forall a. a -> String)
shower = Shower show
main = return ()

import Control.Monad.ST
import Data.STRef
leaked = runST (newSTRef 'a')
main = return ()

{-# LANGUAGE RankNTypes #-}
poly :: Maybe (forall a. a -> a)
poly = Just id
main = return ()

{-# LANGUAGE GADTs #-}
data T a where { I :: T Int; B :: T Bool }
f :: T a -> a
f I = True
f B = True
main = return ()

{-# LANGUAGE GADTs #-}
data T a where { I :: T Int }
f :: T a -> a -> Int
f ~I x = x
main = return ()

{-# LANGUAGE GADTs #-}
data T a where { I :: Maybe Int }
newtype N a where { N :: Int -> N Int }
main = return ()

{-# LANGUAGE GADTs, StandaloneDeriving #-}
data T a where { A :: b -> T Int }
deriving instance Eq (T a)
main = return ()

{-# LANGUAGE TypeFamilies #-}
type family F a
f :: a -> F a -> Int
f _ x = x
main = return ()

{-# LANGUAGE TypeFamilies #-}
type family F a
type instance F [a] = Int
type instance F [Bool] = Char
type family G a where { G a = a }
type instance G Int = Bool
main = return ()

{-# LANGUAGE TypeFamilies #-}
type family F a where { F Int = Bool; F a = Char }
f :: a -> F a
f _ = 'x'
main = return ()

{-# LANGUAGE TypeFamilies #-}
type family F a
instance Show (F a)
data family D a
data instance D [a] = A
data instance D [Int] = B
data instance Maybe Int = C
main = return ()

{-# LANGUAGE DataKinds, FlexibleContexts, UndecidableInstances #-}
import GHC.TypeLits
instance TypeError ('Text "no showing " ':<>: 'ShowType a) => Show (a -> b)
main = print not

import Data.Coerce
import Data.Set
newtype Age = Age Int
ages :: Set Int -> Set Age
ages = coerce
wrong :: Int -> Bool
wrong = coerce
main = return ()

{-# LANGUAGE DerivingVia #-}
newtype Age = Age Int deriving Show via Bool
main = return ()

{-# LANGUAGE RoleAnnotations #-}
type role Box phantom
data Box a = Box a
main = return ()

{-# LANGUAGE DefaultSignatures #-}
class C a where { c :: a -> String; default c :: Show a => a -> String; c = show }
data T = T
instance C T
main = return ()

{-# LANGUAGE ImplicitParams #-}
f :: Int
f = ?x
g = let ?y = 'a' in not ?y
main = return ()

import Data.Typeable
f :: a -> Maybe Int
f = cast
main = return ()

{-# LANGUAGE PatternSynonyms #-}
pattern P x <- [x]
pattern Q x = (x, _)
pattern R :: Int
pattern R x = Just x
use = P 1
main = return ()

{-# LANGUAGE RecursiveDo #-}
main = mdo { x <- getLine; x <- getLine; print x }

{-# LANGUAGE QuantifiedConstraints, RankNTypes #-}
f :: (forall a. Show (f a)) => f Int -> String
f = show
main = return ()

{-# LANGUAGE RankNTypes #-}
type Same f = forall a. f a -> f a
same :: Same Maybe Int
same = id
main = return ()

{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
type family Loop a where { Loop a = Loop [a] }
x :: Loop Int
x = 'a'
main = return ()
