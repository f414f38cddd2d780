-- Enumerations, bounds and array indices.

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ = succByInt
  pred = predByInt
  enumFrom = enumFromByInt
  enumFromThen = enumFromThenByInt
  enumFromTo = enumFromToByInt
  enumFromThenTo = enumFromThenToByInt

class Bounded a where
  minBound, maxBound :: a

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  rangeSize = rangeSizeByIndex

badEnumArgument :: HasCallStack => String -> a
badEnumArgument function = errorWithoutStackTrace ("Prelude.Enum." ++ function ++ ": bad argument")

boundedEnumFromThen :: (Enum a, Bounded a, Ord a) => a -> a -> [a]
boundedEnumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)

instance Bounded Int where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Enum Int where
  succ n
    | n == maxBound = errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound = errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom from = enumFromTo from maxBound
  enumFromThen = boundedEnumFromThen
  enumFromTo from to = if primIntLess to from then [] else countUp from to
  enumFromThenTo from next to
    | if next >= from then to < from else to > from = []
    | otherwise = countBy from (next - from) final
    where
      final
        | next == from = from - 1
        | next > from = to - primWordRem (to - from) (next - from)
        | otherwise = to + primWordRem (from - to) (from - next)

-- The last element is given, so nothing overflows.
countBy :: Int -> Int -> Int -> [Int]
countBy !from !step !final = from : if primIntEqual from final then [] else countBy (primIntAdd from step) step final

countUp :: Int -> Int -> [Int]
countUp !from !to = from : if primIntEqual from to then [] else countUp (primIntAdd from 1) to

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom !from = from : enumFrom (from + 1)
  enumFromThen from next = go from
    where
      step = next - from
      go !n = n : go (n + step)
  enumFromTo from to = if primIntegerLess to from then [] else from : enumFromTo (primIntegerAdd from 1) to
  enumFromThenTo from next to = go from
    where
      !rises = next >= from
      !step = next - from
      go !n = if (if rises then n > to else n < to) then [] else n : go (n + step)

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  succ c = if c == maxBound then badEnumArgument "Char.succ" else primIntToChar (ord c + 1)
  pred c = if c == minBound then badEnumArgument "Char.pred" else primIntToChar (ord c - 1)
  toEnum = chr
  fromEnum = primCharToInt
  enumFrom from = enumFromTo from maxBound
  enumFromThen = boundedEnumFromThen
  enumFromTo from to = map primIntToChar (enumFromTo (ord from) (ord to))

indexError :: Show a => String -> a -> a -> a -> b
indexError name low high i =
  errorWithoutStackTrace
    ("Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show (low, high) ++ ")")

instance Enum Bool where
  fromEnum False = 0
  fromEnum True = 1
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = outsideEnumeration "Bool.toEnum"
  succ False = True
  succ True = outsideEnumeration "Bool.succ"
  pred False = outsideEnumeration "Bool.pred"
  pred True = False
  enumFrom x = derivedEnumFrom 1 x
  enumFromThen x y = derivedEnumFromThen 1 x y

instance Enum Ordering where
  fromEnum LT = 0
  fromEnum EQ = 1
  fromEnum GT = 2
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = outsideEnumeration "Ordering.toEnum"
  succ LT = EQ
  succ EQ = GT
  succ GT = outsideEnumeration "Ordering.succ"
  pred LT = outsideEnumeration "Ordering.pred"
  pred EQ = LT
  pred GT = EQ
  enumFrom x = derivedEnumFrom 2 x
  enumFromThen x y = derivedEnumFromThen 2 x y

outsideEnumeration :: String -> a
outsideEnumeration method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")

badIndex :: HasCallStack => a
badIndex = errorWithoutStackTrace "Error in array index"
