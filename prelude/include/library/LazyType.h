-- A lazy text or byte string: the type `PACKED`, a list of `Strict.PACKED` of which none is empty.

data PACKED = Empty | Chunk !Strict.PACKED PACKED

chunk :: Strict.PACKED -> PACKED -> PACKED
chunk first@(Strict.PACKED slice) rest = if sliceLength slice == 0 then rest else Chunk first rest

foldrChunks :: (Strict.PACKED -> a -> a) -> a -> PACKED -> a
foldrChunks step end = go
  where
    go Empty = end
    go (Chunk first rest) = step first (go rest)

foldlChunks :: (a -> Strict.PACKED -> a) -> a -> PACKED -> a
foldlChunks step = go
  where
    go !done Empty = done
    go !done (Chunk first rest) = go (step done first) rest

slices :: PACKED -> [Slice]
slices = foldrChunks (\(Strict.PACKED slice) rest -> slice : rest) []

fromSlices :: [Slice] -> PACKED
fromSlices = foldr (chunk . Strict.PACKED) Empty

instance Eq PACKED where
  one == other = compare one other == EQ

instance Ord PACKED where
  compare one other = go (slices one) (slices other)
    where
      go [] [] = EQ
      go [] _ = LT
      go _ [] = GT
      go (x : xs) (y : ys) =
        let shared = min (sliceLength x) (sliceLength y)
        in compareSlices (takeSlice shared x) (takeSlice shared y)
          <> go (piece (dropSlice shared x) xs) (piece (dropSlice shared y) ys)

instance Show PACKED where
  showsPrec _ whole = shows (foldr (unpackSlice LAYOUT) "" (slices whole))

instance Read PACKED where
  readsPrec precedence input = [(fromString text, rest) | (text, rest) <- readsPrec precedence input]

instance IsString PACKED where
  fromString text = fromSlices (packSlices LAYOUT text)

instance Exts.IsList PACKED where
  type Item PACKED = ITEM
  fromList items = fromSlices (packSlices LAYOUT items)
  toList whole = foldr (unpackSlice LAYOUT) [] (slices whole)

instance Semigroup PACKED where
  one <> other = foldrChunks Chunk other one

instance Monoid PACKED where
  mempty = Empty

instance NFData PACKED where
  rnf = foldlChunks const ()
