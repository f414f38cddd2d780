{-# LANGUAGE TypeFamilies #-}
-- The class of GHC.Exts, apart from the primops.
module Chf.IsList (IsList (..)) where

import Chf.Base hiding (toList)

class IsList l where
  type Item l
  fromList :: [Item l] -> l
  fromListN :: Int -> [Item l] -> l
  toList :: l -> [Item l]
  fromListN _ = fromList

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList (x : rest) = x :| rest
  fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
  toList ~(x :| rest) = x : rest
