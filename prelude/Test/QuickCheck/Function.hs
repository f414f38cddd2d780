{-# LANGUAGE PatternSynonyms, TypeOperators, ViewPatterns #-}
-- Generated functions. They are neither shown nor shrunk, so `Function` asks nothing of a type.
module Test.QuickCheck.Function
  ( Fun (..), (:->), Function (..), applyFun, applyFun2, apply, functionMap, functionShow, functionIntegral
  , functionBoundedEnum, pattern Fn, pattern Fn2
  ) where

import Prelude
import Test.QuickCheck.Arbitrary

newtype a :-> b = Table (a -> b)

class Function a where
  function :: (a -> b) -> a :-> b
  function = Table

instance Function a

data Fun a b = Fun () (a -> b)

instance Show (Fun a b) where
  show _ = "<fun>"

instance (CoArbitrary a, Arbitrary b) => Arbitrary (Fun a b) where
  arbitrary = fmap (Fun ()) arbitrary

applyFun, apply :: Fun a b -> a -> b
applyFun (Fun _ own) = own
apply = applyFun

applyFun2 :: Fun (a, b) c -> a -> b -> c
applyFun2 = curry . applyFun

pattern Fn :: (a -> b) -> Fun a b
pattern Fn own <- (applyFun -> own)

pattern Fn2 :: (a -> b -> c) -> Fun (a, b) c
pattern Fn2 own <- (applyFun2 -> own)

functionMap :: (a -> b) -> (b -> a) -> (a -> c) -> a :-> c
functionMap _ _ = Table

functionShow, functionIntegral, functionBoundedEnum :: (a -> b) -> a :-> b
functionShow = Table
functionIntegral = Table
functionBoundedEnum = Table
