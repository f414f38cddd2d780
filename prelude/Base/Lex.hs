-- Haskell's tokens.

lex :: ReadS String
lex input = case dropWhile isSpace input of
  [] -> [([], [])]
  text@(c : rest)
    | c `elem` ",;()[]{}`" -> [([c], rest)]
    | c == '"' -> [token | _ <- readStringBody [] rest, token <- quoted [c] rest]
    | c == '\'' -> [token | _ <- readCharacterBody rest, token <- quoted [c] rest]
    | isDigit c -> [spanNumber text]
    | isAlpha c || c == '_' -> [span isNameCharacter text]
    | isSymbolChar c -> [span isSymbolChar text]
    | otherwise -> []
  where
    quoted opening = go opening
      where
        go done ('\\' : '^' : c : text) = go (c : '^' : '\\' : done) text
        go done ('\\' : c : text)
          | isSpace c, (gap, end : rest) <- span isSpace text = go (end : reverseOnto gap (c : '\\' : done)) rest
          | otherwise = go (c : '\\' : done) text
        go done (c : text) = if [c] == opening then [(reverse (c : done), text)] else go (c : done) text
        go _ [] = []

isNameCharacter :: Char -> Bool
isNameCharacter c = isAlphaNum c || c == '_' || c == '\''

isSymbolChar :: Char -> Bool
isSymbolChar c = (isCategoryBetween 11 12 c || isCategoryBetween 17 21 c) && c `notElem` ",;`_\"'"

spanNumber :: String -> (String, String)
spanNumber ('0' : mark : text@(first : _))
  | Just (_, isValid) <- markedBase mark, isValid first, (digits, rest) <- span isValid text =
    ('0' : mark : digits, rest)
spanNumber text = (whole ++ fraction ++ marked, rest)
  where
    (whole, afterWhole) = span isDigit text
    (fraction, afterFraction) = spanFraction afterWhole
    (marked, rest) = spanExponent afterFraction

-- The base that a letter stands for, and the test for its digits.
markedBase :: Char -> Maybe (Integer, Char -> Bool)
markedBase mark
  | mark == 'x' || mark == 'X' = Just (16, isHexDigit)
  | mark == 'o' || mark == 'O' = Just (8, isOctDigit)
  | otherwise = Nothing

spanFraction :: String -> (String, String)
spanFraction ('.' : text@(first : _)) | isDigit first = digitsAfter "." text
spanFraction text = ([], text)

spanExponent :: String -> (String, String)
spanExponent (e : text) | e == 'e' || e == 'E' = case text of
  first : _ | isDigit first -> digitsAfter [e] text
  sign : digits@(first : _) | sign == '-' || sign == '+', isDigit first -> digitsAfter [e, sign] digits
  _ -> ([], e : text)
spanExponent text = ([], text)

digitsAfter :: String -> String -> (String, String)
digitsAfter front text = case span isDigit text of (digits, rest) -> (front ++ digits, rest)

readCharacterBody :: ReadS Char
readCharacterBody ('\'' : _) = []
readCharacterBody text = [(c, rest) | (c, '\'' : rest) <- readCharacter text]

readStringBody :: String -> ReadS String
readStringBody done text = case text of
  '"' : rest -> [(reverse done, rest)]
  '\\' : '&' : rest -> readStringBody done rest
  '\\' : blank : gap | isSpace blank -> concatMap (readStringBody done) (readMark '\\' gap)
  _ -> case readCharacter text of
    (c, rest) : _ -> readStringBody (c : done) rest
    [] -> []

readCharacter :: ReadS Char
readCharacter [] = []
readCharacter ('\\' : text) = case text of
  '^' : c : rest | '@' <= c && c <= '_' -> [(primIntToChar (ord c - 64), rest)]
  mark : digits | Just (base, isValid) <- markedBase mark -> code (readDigits base isValid digits)
  c : rest | Just meant <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") -> [(meant, rest)]
  -- SOH is listed before SO, so the longer name wins.
  _ -> take 1 $ code (readDigits 10 isDigit text) ++
    [ (c, drop (length name) text)
    | (name, c) <- ("DEL", '\DEL') : zip controlNames ['\0' ..], take (length name) text == name ]
  where code parses = [(primIntToChar (fromInteger n), rest) | (n, rest) <- parses, n <= 0x10ffff]
readCharacter (c : rest) = [(c, rest)]
