-- Every module that exports the class imports this one, so its instances need no place in the base.
module Data.Ix (Ix (..)) where

import Chf.Base

instance Ix Int where
  range (low, high) = enumFromTo low high
  index (low, high) i = if low <= i && i <= high then i - low else indexError "Int" low high i
  inRange (!low, !high) i = low <= i && i <= high
  rangeSize (low, high) = if low <= high then high - low + 1 else 0

instance Ix Integer where
  range (low, high) = enumFromTo low high
  index (low, high) i = if low <= i && i <= high then fromInteger (i - low) else indexError "Integer" low high i
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = enumFromTo low high
  index = enumIndex "Char"
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = enumFromTo low high
  index = enumIndex "Bool"
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = enumFromTo low high
  index = enumIndex "Ordering"
  inRange (low, high) i = low <= i && i <= high

enumIndex :: (Enum a, Ord a, Show a) => String -> (a, a) -> a -> Int
enumIndex name (low, high) i = if low <= i && i <= high then fromEnum i - fromEnum low else indexError name low high i

instance Width width => Ix (Sized width) where
  range (low, high) = enumFromTo low high
  index (low, high) i
    | inRange (low, high) i = fromInteger (toInteger i - toInteger low)
    | otherwise = badIndex
  inRange (low, high) i = low <= i && i <= high

instance Ix () where
  range ((), ()) = [()]
  index ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a0, b0), (a1, b1)) = [(a, b) | a <- range (a0, a1), b <- range (b0, b1)]
  index bounds@((a0, b0), (a1, b1)) (a, b)
    | inRange bounds (a, b) = index (a0, a1) a * rangeSize (b0, b1) + index (b0, b1) b
    | otherwise = badIndex
  inRange ((a0, b0), (a1, b1)) (a, b) = inRange (a0, a1) a && inRange (b0, b1) b

deriving instance Ix Word

deriving instance (Ix a, Ix b, Ix c) => Ix (a, b, c)
deriving instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) => Ix (a, b, c, d, e, f, g, h, i)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) => Ix (a, b, c, d, e, f, g, h, i, j)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k)
  => Ix (a, b, c, d, e, f, g, h, i, j, k)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l)
  => Ix (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m)
  => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n)
  => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o)
  => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
