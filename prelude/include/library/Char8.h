-- What byte strings have when their elements are characters.

isBlank :: Char -> Bool
isBlank = isSpace

readInt :: ByteString -> Maybe (Int, ByteString)
readInt = readSigned

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = readSigned

readSigned :: Num a => ByteString -> Maybe (a, ByteString)
readSigned whole = case uncons whole of
  Just ('-', rest) -> unsigned negate rest
  Just ('+', rest) -> unsigned id rest
  _ -> unsigned id whole
  where
    unsigned sign text = case span isDigit text of
      (digits, rest)
        | null digits -> Nothing
        | otherwise -> let !n = sign (foldl' (\done c -> 10 * done + fromIntegral (ord c - 48)) 0 digits) in
            Just (n, rest)

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle line = Bytes.hPut handle (snoc line '\n')

putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn IO.stdout
