-- Equality and order.

infix 4 ==, /=, <, <=, >, >=

data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Bounded)

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare = compareByOperators
  (<) = lessByCompare
  (<=) = atMostByCompare
  (>) = greaterByCompare
  (>=) = atLeastByCompare
  max = greaterOf
  min = lesserOf

instance Eq Int where
  (==) = primIntEqual

instance Ord Int where
  compare x y = if primIntLess x y then LT else if primIntEqual x y then EQ else GT
  (<) = primIntLess
  (<=) = primIntLessOrEqual
  x > y = not (primIntLessOrEqual x y)
  x >= y = not (primIntLess x y)

instance Eq Integer where
  (==) = primIntegerEqual

instance Ord Integer where
  compare x y = if primIntegerLess x y then LT else if primIntegerEqual x y then EQ else GT
  (<) = primIntegerLess
  (<=) = primIntegerLessOrEqual
  x > y = not (primIntegerLessOrEqual x y)
  x >= y = not (primIntegerLess x y)

instance Eq Double where
  (==) = primDoubleEqual

-- Every comparison with NaN is false, so none is the negation of another.
instance Ord Double where
  compare x y = if primDoubleLess x y then LT else if primDoubleEqual x y then EQ else GT
  (<) = primDoubleLess
  (<=) = primDoubleLessOrEqual
  x > y = primDoubleLess y x
  x >= y = primDoubleLessOrEqual y x

instance Eq Char where
  x == y = primIntEqual (primCharToInt x) (primCharToInt y)

instance Ord Char where
  compare x y = compare (primCharToInt x) (primCharToInt y)
  x < y = primCharToInt x < primCharToInt y
  x <= y = primCharToInt x <= primCharToInt y
  x > y = primCharToInt x > primCharToInt y
  x >= y = primCharToInt x >= primCharToInt y

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = if x == y then xs == ys else False
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] _ = LT
  compare _ [] = GT
  compare (x : xs) (y : ys) = case compare x y of { EQ -> compare xs ys; unequal -> unequal }
