module Data.Primitive.Types
  ( Prim, sizeOf, alignment
  ) where

import Chf.Base
import Chf.Packing

sizeOf, alignment :: Prim a => a -> Int
sizeOf = widthOf packing
alignment = sizeOf

widthOf :: Packing a -> a -> Int
widthOf (Packing _ width) _ = width
