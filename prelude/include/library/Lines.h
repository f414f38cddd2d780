-- Lines and words, for what holds characters. Needs `isBlank`.

lines, words :: PACKED -> [PACKED]
lines = go
  where
    !lineFeed = singleton '\n'
    go whole
      | null whole = []
      | otherwise = case around lineFeed whole of (line, rest) -> line : maybe [] go rest
words whole = case dropWhile isBlank whole of
  rest | null rest -> []
       | otherwise -> case break isBlank rest of (word, after) -> word : words after

unlines, unwords :: [PACKED] -> PACKED
unlines = let lineFeed = singleton '\n' in concat . List.concatMap (\line -> [line, lineFeed])
unwords = intercalate (singleton ' ')

strip, stripStart, stripEnd :: PACKED -> PACKED
strip = stripEnd . stripStart
stripStart = dropWhile isBlank
stripEnd = dropWhileEnd isBlank
