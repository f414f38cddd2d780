-- The character functions that showing, reading and `words` need.

ord :: Char -> Int
ord = primCharToInt

chr :: HasCallStack => Int -> Char
chr code
  | 0 <= code && code <= 0x10ffff = primIntToChar code
  | otherwise = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")

isCodeBetween :: Int -> Int -> Char -> Bool
isCodeBetween low high c =
  if primIntLessOrEqual low (primCharToInt c) then primIntLessOrEqual (primCharToInt c) high else False

-- Categories are numbered as in Data.Char.GeneralCategory.
isCategoryBetween :: Int -> Int -> Char -> Bool
isCategoryBetween low high c = let category = primCharCategory c in low <= category && category <= high

isSpace :: Char -> Bool
isSpace c
  | primIntLessOrEqual code 32 = primIntEqual code 32 || isCodeBetween 9 13 c
  | primIntLess code 160 = False
  | otherwise = primIntEqual (primCharCategory c) 22
  where code = primCharToInt c

isDigit :: Char -> Bool
isDigit c = isCodeBetween 48 57 c

isOctDigit :: Char -> Bool
isOctDigit c = isCodeBetween 48 55 c

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || isCodeBetween 65 70 c || isCodeBetween 97 102 c

isAlpha :: Char -> Bool
isAlpha c = if primIntLess (ord c) 128 then isCodeBetween 97 122 c || isCodeBetween 65 90 c else isCategoryBetween 0 4 c

isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || if primIntLess (ord c) 128 then isDigit c else isCategoryBetween 8 10 c

hexDigitValue :: Char -> Int
hexDigitValue c = if isDigit c then ord c - 48 else primIntOr (ord c) 32 - 87

controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC \
        \FS GS RS US SP"
