-- Reading numbers from the start of a text. Needs its module as `Text`.

type Reader a = Text -> Either String (a, Text)

decimal :: Integral a => Reader a
decimal = digitsIn 10 isDigit "input does not start with a digit"

hexadecimal :: Integral a => Reader a
hexadecimal text = digitsIn 16 isHexDigit "input does not start with a hexadecimal digit" $
  if Text.unpack (Text.take 2 text) `elem` ["0x", "0X"] then Text.drop 2 text else text

digitsIn :: Num a => a -> (Char -> Bool) -> String -> Reader a
digitsIn base isIn complaint text = case Text.span isIn text of
  (digits, rest)
    | Text.null digits -> Left complaint
    | otherwise -> Right (Text.foldl' (\done c -> base * done + fromIntegral (hexDigitValue c)) 0 digits, rest)

signed :: Num a => Reader a -> Reader a
signed reader text = case Text.uncons text of
  Just ('-', rest) -> fmap (\(n, after) -> (negate n, after)) (reader rest)
  Just ('+', rest) -> reader rest
  _ -> reader text

rational :: Fractional a => Reader a
rational = fractional (\whole part scale -> fromRational (fromInteger whole + fromInteger part / fromInteger scale))

double :: Reader Double
double = fractional (\whole part scale -> fromInteger whole + fromInteger part / fromInteger scale)

fractional :: Fractional a => (Integer -> Integer -> Integer -> a) -> Reader a
fractional combine = signed $ \text -> do
  (whole, afterWhole) <- decimal text
  let (mantissa, afterPart) = case Text.uncons afterWhole of
        Just ('.', rest) | Right (part, after) <- decimal rest ->
          (combine whole part (10 ^ Text.length (Text.takeWhile isDigit rest)), after)
        _ -> (fromInteger whole, afterWhole)
  return $ case Text.uncons afterPart of
    Just (e, rest) | e `elem` "eE", Right (power, after) <- signed decimal rest ->
      (mantissa * 10 ^^ (power :: Int), after)
    _ -> (mantissa, afterPart)
