-- Values from text.

type ReadS a = String -> [(a, String)]

newtype ReadPrec a = ReadPrec (Int -> ReadS a)

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec = readPrec_to_S readPrec
  readList = readElements
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (const readList)

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec reader) = reader

reads :: Read a => ReadS a
reads text = readsPrec 0 text

read :: (HasCallStack, Read a) => String -> a
read text = case readEither text of
  Right x -> x
  Left reason -> errorWithoutStackTrace reason

readEither :: Read a => String -> Either String a
readEither text = case completeParses text of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

completeParses :: Read a => String -> [a]
completeParses text = [x | (x, rest) <- readsPrec 0 text, [] <- [dropWhile isSpace rest]]

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner text = if needed then enclosed else inner text ++ enclosed
  where
    enclosed = [(x, rest) | s <- readMark '(' text, (x, t) <- readParen False inner s, rest <- readMark ')' t]

-- What follows a bracket or comma, if the text starts with it.
readMark :: Char -> String -> [String]
readMark mark text = case dropWhile isSpace text of
  c : rest | c == mark -> [rest]
  _ -> []

readToken :: String -> String -> [String]
readToken wanted text = [rest | (token, rest) <- lex text, token == wanted]

readElements :: Read a => ReadS [a]
readElements = readParen False (\text -> concatMap start (readMark '[' text))
  where
    start text = [([], rest) | rest <- readMark ']' text] ++ element [] text
    element done text = [result | (x, rest) <- reads text, result <- next (x : done) rest]
    next done text = [(reverse done, rest) | rest <- readMark ']' text] ++ concatMap (element done) (readMark ',' text)

instance Read a => Read [a] where
  readsPrec = readPrec_to_S readListPrec

instance Read Integer where
  readsPrec _ = readNumber readWhole

instance Read Int where
  readsPrec = readIntegral

readIntegral :: Num a => Int -> ReadS a
readIntegral _ text = [(fromInteger n, rest) | (n, rest) <- readNumber readWhole text]

-- As in GHC, a negative number needs no parentheses at any precedence.
readNumber :: Num a => ReadS a -> ReadS a
readNumber unsigned text = case dropWhile isSpace text of
  '(' : inside -> [(n, rest) | (n, s) <- readNumber unsigned inside, rest <- readMark ')' s]
  '-' : magnitude -> [(negate n, rest) | (n, rest) <- unsigned (dropWhile isSpace magnitude)]
  digits -> unsigned digits

-- The start of a fractional number is not a whole number.
readWhole :: ReadS Integer
readWhole ('0' : mark : text@(first : _))
  | Just (base, isValid) <- markedBase mark, isValid first = readDigits base isValid text
readWhole text =
  [(n, rest) | (n, rest) <- readDigits 10 isDigit text, ([], _) <- [spanFraction rest], ([], _) <- [spanExponent rest]]

readDigits :: Integer -> (Char -> Bool) -> ReadS Integer
readDigits base isValid text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(digitsValue base digits, rest)]

digitsValue :: Integer -> String -> Integer
digitsValue base digits = positionalValue base (map (\digit -> primIntToInteger (hexDigitValue digit)) digits)

-- A long number is read as pairs of digits in the square of the base, or the time would be quadratic.
positionalValue :: Num a => a -> [a] -> a
positionalValue base digits
  | null (drop 40 digits) = foldl' (\n digit -> n * base + digit) 0 digits
  | otherwise = positionalValue (base * base) (pairs (if odd (length digits) then 0 : digits else digits))
  where
    pairs (high : low : rest) = let !digit = high * base + low in digit : pairs rest
    pairs _ = []

instance Read Char where
  readsPrec _ = readParen False (\text -> concatMap readCharacterBody (readMark '\'' text))
  readList text = readParen False (\s -> concatMap (readStringBody []) (readMark '"' s)) text ++ readElements text
