-- The operations that know that a `PACKED` is a list of chunks, whose own module is `Strict`. Needs `layout`.

type Size = Int64

empty :: PACKED
empty = Empty

null :: PACKED -> Bool
null Empty = True
null _ = False

length :: PACKED -> Int64
length = fromIntegral . foldlChunks (\count part -> count + Strict.length part) 0

pack :: [ELEMENT] -> PACKED
pack items = fromSlices (packSlices layout items)

unpack :: PACKED -> [ELEMENT]
unpack whole = List.foldr (unpackSlice layout) [] (slices whole)

copy :: PACKED -> PACKED
copy = foldrChunks (Chunk . Strict.copy) Empty

fromChunks :: [Strict.PACKED] -> PACKED
fromChunks = List.foldr chunk Empty

toChunks :: PACKED -> [Strict.PACKED]
toChunks = foldrChunks (:) []

fromStrict :: Strict.PACKED -> PACKED
fromStrict part = chunk part Empty

toStrict :: PACKED -> Strict.PACKED
toStrict = Strict.concat . toChunks

uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons Empty = Nothing
uncons (Chunk first rest) = fmap (\(x, more) -> (x, chunk more rest)) (Strict.uncons first)

unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
unsnoc Empty = Nothing
unsnoc (Chunk first rest) = Just (go first rest)
  where
    go final Empty = (fromStrict (Strict.init final), Strict.last final)
    go part (Chunk next later) = let (front, x) = go next later in (Chunk part front, x)

splitAt :: Int64 -> PACKED -> (PACKED, PACKED)
splitAt count whole | count <= 0 = (Empty, whole)
splitAt _ Empty = (Empty, Empty)
splitAt count (Chunk first rest) = case Strict.splitAt (fromIntegral count) first of
  (front, back)
    | Strict.null back -> let (more, after) = splitAt (count - fromIntegral (Strict.length first)) rest in
        (Chunk first more, after)
    | otherwise -> (Chunk front Empty, Chunk back rest)

splitAtEnd :: Int64 -> PACKED -> (PACKED, PACKED)
splitAtEnd count whole = splitAt (length whole - max 0 count) whole

span :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span _ Empty = (Empty, Empty)
span holds (Chunk first rest) = case Strict.span holds first of
  (front, back)
    | Strict.null back -> let (more, after) = span holds rest in (Chunk first more, after)
    | otherwise -> (fromStrict front, Chunk back rest)

spanEnd :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
spanEnd _ Empty = (Empty, Empty)
spanEnd holds whole@(Chunk first rest) = case spanEnd holds rest of
  (Empty, _) -> let front = Strict.dropWhileEnd holds first in
    (fromStrict front, drop (fromIntegral (Strict.length front)) whole)
  (front, back) -> (Chunk first front, back)

stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix start whole = if go (slices start) (slices whole) then Just (drop (length start) whole) else Nothing
  where
    go [] _ = True
    go _ [] = False
    go (x : xs) (y : ys)
      | y `beginsWith` x = go xs (piece (dropSlice (sliceLength x) y) ys)
      | x `beginsWith` y = go (dropSlice (sliceLength y) x : xs) ys
      | otherwise = False
stripSuffix end whole = case splitAtEnd (length end) whole of
  (front, back) -> if back == end then Just front else Nothing

-- Before and from the first occurrence, which may lie across chunks.
breakSubstring :: PACKED -> PACKED -> (PACKED, PACKED)
breakSubstring needle = go
  where
    (!wanted, !reach) = (toStrict needle, length needle - 1)
    go Empty = (Empty, Empty)
    go (Chunk first rest)
      | reach > 0, Strict.length front < Strict.length first = cut
      | reach == 0, not (Strict.null back) = (fromStrict front, Chunk back rest)
      | otherwise = let (more, after) = go rest in (Chunk first more, after)
      where
        (front, back) = case Strict.BREAK wanted first of
          (_, found) | reach > 0, Strict.null found -> Strict.BREAK wanted (first <> toStrict (take reach rest))
          inside -> inside
        cut = (fromStrict front, Chunk (Strict.drop (Strict.length front) first) rest)

-- Before and after the first occurrence.
around :: PACKED -> PACKED -> (PACKED, Maybe PACKED)
around needle whole = (front, if null back then Nothing else Just (drop (length needle) back))
  where (front, back) = breakSubstring needle whole

repeated :: Int64 -> PACKED -> PACKED
repeated count part
  | count <= 0 || null part = Empty
  | otherwise = concat (List.genericReplicate (count `quot` copies) (block copies)) <> block (count `rem` copies)
  where
    copies = max 1 (4096 `quot` length part)
    block times = fromSlices [primSliceRepeat (fromIntegral times) (concatSlices (slices part))]

backwards :: PACKED -> [ELEMENT]
backwards = List.concatMap (Strict.unpack . Strict.reverse) . List.reverse . toChunks

index :: PACKED -> Int64 -> ELEMENT
index whole position = case uncons (drop position whole) of
  Just (x, _) | position >= 0 -> x
  _ -> badIndex position (length whole)

cycle :: PACKED -> PACKED
cycle Empty = emptyError "cycle"
cycle part = let endless = part <> endless in endless

repeat :: ELEMENT -> PACKED
repeat x = cycle (repeated 4096 (singleton x))
