-- What the methods of derived instances call. A tag is the position of a constructor, from 0.

derivedThenCompare :: Ordering -> Ordering -> Ordering
derivedThenCompare EQ later = later
derivedThenCompare first _ = first

derivedThenLess :: Ordering -> Bool -> Bool
derivedThenLess LT _ = True
derivedThenLess EQ later = later
derivedThenLess GT _ = False

derivedCompareTags :: Int -> Int -> Ordering
derivedCompareTags = compare

derivedBadTag :: String -> Int -> Int -> a
derivedBadTag name final tag =
  error ("toEnum{" ++ name ++ "}: tag (" ++ show tag ++ ") is outside of enumeration's range (0," ++ show final ++ ")")

derivedSucc :: Enum a => String -> Int -> a -> a
derivedSucc name final x
  | fromEnum x == final = error ("succ{" ++ name ++ "}: tried to take `succ' of last tag in enumeration")
  | otherwise = toEnum (fromEnum x + 1)

derivedPred :: Enum a => String -> a -> a
derivedPred name x
  | fromEnum x == 0 = error ("pred{" ++ name ++ "}: tried to take `pred' of first tag in enumeration")
  | otherwise = toEnum (fromEnum x - 1)

derivedEnumFrom :: Enum a => Int -> a -> [a]
derivedEnumFrom final x = map toEnum [fromEnum x .. final]

derivedEnumFromThen :: Enum a => Int -> a -> a -> [a]
derivedEnumFromThen final x y = map toEnum [first, second .. if first > second then 0 else final]
  where
    first = fromEnum x
    second = fromEnum y

derivedTagBounds :: Int -> Int -> (Int, Int)
derivedTagBounds lower upper = (lower, upper)

derivedIndex :: (Int, Int) -> Int -> Int
derivedIndex (lower, upper) tag = derivedChecked (lower <= tag && tag <= upper) (tag - lower)

derivedChecked :: Bool -> Int -> Int
derivedChecked isInRange offset = if isInRange then offset else badIndex

derivedReadAny :: [String -> [(a, String)]] -> String -> [(a, String)]
derivedReadAny readers text = [result | reader <- readers, result <- reader text]

derivedReadNothing :: a -> String -> [(a, String)]
derivedReadNothing x text = [(x, text)]

derivedReadToken :: (String -> [(a, String)]) -> String -> String -> [(a, String)]
derivedReadToken before token text =
  [(x, rest) | (x, middle) <- before text, (found, rest) <- lex middle, found == token]

derivedReadField :: Read a => (String -> [(a -> b, String)]) -> Int -> String -> [(b, String)]
derivedReadField before precedence text =
  [(f x, rest) | (f, middle) <- before text, (x, rest) <- readsPrec precedence middle]
