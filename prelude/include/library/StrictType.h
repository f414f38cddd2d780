-- A strict text or byte string: the type `PACKED`, whose `ITEM`s lie as `LAYOUT` says.

newtype PACKED = PACKED Slice

instance Eq PACKED where
  PACKED one == PACKED other = sameSlice one other

instance Ord PACKED where
  compare (PACKED one) (PACKED other) = compareSlices one other

instance Show PACKED where
  showsPrec _ (PACKED slice) = shows (unpackSlice LAYOUT slice "")

instance Read PACKED where
  readsPrec precedence input = [(fromString text, rest) | (text, rest) <- readsPrec precedence input]

instance IsString PACKED where
  fromString text = PACKED (packSlice LAYOUT text)

instance Exts.IsList PACKED where
  type Item PACKED = ITEM
  fromList items = PACKED (packSlice LAYOUT items)
  toList (PACKED slice) = unpackSlice LAYOUT slice []

instance Semigroup PACKED where
  PACKED one <> PACKED other = PACKED (appendSlices one other)
  stimes count (PACKED slice)
    | count <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = PACKED (primSliceRepeat (fromIntegral count) slice)

instance Monoid PACKED where
  mempty = PACKED emptySlice
  mconcat parts = PACKED (concatSlices [slice | PACKED slice <- parts])

instance NFData PACKED where
  rnf = rwhnf
