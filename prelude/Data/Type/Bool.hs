{-# LANGUAGE DataKinds #-}
module Data.Type.Bool (If, type (&&), type (||), Not) where

import Chf.Base

infixr 3 &&
infixr 2 ||

type family If condition yes no where
  If 'True yes no = yes
  If 'False yes no = no

type family a && b where
  'False && b = 'False
  'True && b = b
  a && 'False = 'False
  a && 'True = a
  a && a = a

type family a || b where
  'False || b = b
  'True || b = 'True
  a || 'False = a
  a || 'True = 'True
  a || a = a

type family Not a = result | result -> a where
  Not 'False = 'True
  Not 'True = 'False
