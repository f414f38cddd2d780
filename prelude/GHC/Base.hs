{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
module GHC.Base
  ( module GHC.Prim, module GHC.Types, module GHC.Magic, Eq (..), Ord (..), Functor (..), Applicative (..)
  , Monad (..), Semigroup (..), Monoid (..), Alternative (..), MonadPlus (..), Maybe (..), NonEmpty (..), String
  , (&&), (||), not, otherwise, id, const, (.), flip, ($), ($!), (++), (=<<), (<**>), map, foldr, until, asTypeOf
  , when, join, ap, liftA, liftA3, liftM, liftM2, mapM, sequence, ord, unsafeChr, assert, error
  , errorWithoutStackTrace, undefined, build, augment, maxInt, minInt, quotInt, remInt, divInt, modInt, returnIO
  , bindIO, thenIO, failIO, unIO
  ) where

import Chf.Alternative
import Chf.Base hiding (seq)
import Chf.Unlifted (unIO)
import Control.Applicative
import Control.Exception (assert)
import Control.Monad
import GHC.Exts (augment, build)
import GHC.Magic
import GHC.Prim
import GHC.Types hiding (TYPE)

unsafeChr :: Int -> Char
unsafeChr = chr

maxInt, minInt :: Int
maxInt = maxBound
minInt = minBound

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = quot
remInt = rem
divInt = div
modInt = mod

returnIO :: a -> IO a
returnIO = return

bindIO :: IO a -> (a -> IO b) -> IO b
bindIO = (>>=)

thenIO :: IO a -> IO b -> IO b
thenIO = (>>)
