-- Word, and the arithmetic that it shares with Data.Int and Data.Word.

-- An Int within the range that the width allows. At 64 unsigned bits it holds the bit pattern.
newtype Sized width = Sized Int deriving Eq

class Width width where
  sizedName :: Sized width -> String
  sizedBits :: Sized width -> Int
  sizedIsSigned :: Sized width -> Bool

data WordWidth

instance Width WordWidth where
  sizedName _ = "Word"
  sizedBits _ = 64
  sizedIsSigned _ = False

newtype Word = Word (Sized WordWidth) deriving (Eq, Ord, Num, Real, Enum, Integral, Bounded)

instance Show Word where
  showsPrec _ n = shows (toInteger n)

instance Read Word where
  readsPrec = readIntegral

narrow :: Width width => Int -> Sized width
narrow n = wrapLike (Sized n)

wrapLike :: Width width => Sized width -> Sized width
wrapLike x@(Sized n)
  | sizedBits x == 64 = x
  | sizedIsSigned x = Sized (primIntAnd (n + half) mask - half)
  | otherwise = Sized (primIntAnd n mask)
  where
    half = primIntShift 1 (sizedBits x - 1)
    mask = 2 * half - 1

-- Only such a number can differ from its Int.
isWholeWord :: Width width => Sized width -> Bool
isWholeWord x = sizedBits x == 64 && not (sizedIsSigned x)

-- An Int that is ordered in the same way.
rankOf :: Width width => Sized width -> Int
rankOf x@(Sized n) = if isWholeWord x then primIntXor n minBound else n

instance Width width => Ord (Sized width) where
  compare x y = compare (rankOf x) (rankOf y)
  x < y = rankOf x < rankOf y
  x <= y = rankOf x <= rankOf y
  x > y = rankOf x > rankOf y
  x >= y = rankOf x >= rankOf y

instance Width width => Num (Sized width) where
  Sized m + Sized n = narrow (m + n)
  Sized m - Sized n = narrow (m - n)
  Sized m * Sized n = narrow (m * n)
  abs x = if x < 0 then negate x else x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger n = narrow (fromInteger n)

instance Width width => Bounded (Sized width) where
  minBound = lowestLike (Sized 0)
  maxBound = minBound - 1

lowestLike :: Width width => Sized width -> Sized width
lowestLike x = Sized (if sizedIsSigned x then primIntShift (-1) (sizedBits x - 1) else 0)

instance Width width => Real (Sized width) where
  toRational x = toInteger x :% 1

instance Width width => Integral (Sized width) where
  toInteger x@(Sized n) = if isWholeWord x then primWordToInteger n else toInteger n
  quot = sizedQuotient primIntQuot
  div = sizedQuotient primIntDiv
  rem = sizedRemainder primIntRem
  mod = sizedRemainder primIntMod
  quotRem x y = let !r = rem x y in (quot x y, r)
  divMod x y = let !r = mod x y in (div x y, r)

sizedQuotient, sizedRemainder :: Width width => (Int -> Int -> Int) -> Sized width -> Sized width -> Sized width
sizedQuotient divide x@(Sized m) (Sized n)
  | n == 0 = throw DivideByZero
  | sizedIsSigned x && n == -1 && x == minBound = throw Overflow
  | otherwise = Sized (if isWholeWord x then primWordQuot m n else divide m n)
sizedRemainder divide x@(Sized !m) (Sized n)
  | n == 0 = throw DivideByZero
  | otherwise = Sized (if isWholeWord x then primWordRem m n else divide m n)

instance Width width => Enum (Sized width) where
  succ x = if x == maxBound then sizedEnumError x "succ" "tried to take `succ' of maxBound" else x + 1
  pred x = if x == minBound then sizedEnumError x "pred" "tried to take `pred' of minBound" else x - 1
  toEnum n = checkedLike (narrow n) n
  fromEnum x@(Sized n)
    | n >= 0 || sizedIsSigned x = n
    | otherwise = sizedEnumError x "fromEnum" $
        "value (" ++ show (toInteger x) ++ ") is outside of Int's bounds " ++ show (minBound :: Int, maxBound :: Int)
  enumFrom from = enumFromTo from maxBound
  enumFromThen = boundedEnumFromThen
  enumFromTo from@(Sized m) to@(Sized n) = if from > to then [] else map Sized (countUp m n)
  enumFromThenTo from next to = map fromInteger (enumFromThenTo (toInteger from) (toInteger next) (toInteger to))

checkedLike :: Width width => Sized width -> Int -> Sized width
checkedLike x n
  | toInteger x == toInteger n = x
  | otherwise = sizedEnumError x "toEnum" ("tag (" ++ show n ++ ") is outside of bounds " ++ show bounds)
  where bounds = (toInteger (lowestLike x), toInteger (lowestLike x - 1))

sizedEnumError :: Width width => Sized width -> String -> String -> a
sizedEnumError x function reason = errorWithoutStackTrace ("Enum." ++ function ++ "{" ++ sizedName x ++ "}: " ++ reason)
