-- The operations that know that a `PACKED` is one slice. Needs `layout`, and how many bytes go with elements:
-- `widthOf` an element, `countIn` a slice, and `offsetIn` a slice after a count, or before a negative one.

type Size = Int

empty :: PACKED
empty = PACKED emptySlice

null :: PACKED -> Bool
null (PACKED slice) = sliceLength slice == 0

length :: PACKED -> Int
length (PACKED slice) = countIn slice

pack :: [ELEMENT] -> PACKED
pack items = PACKED (packSlice layout items)

unpack :: PACKED -> [ELEMENT]
unpack (PACKED slice) = elementsFrom slice 0

-- A plain loop, so that it fuses with what takes the list.
elementsFrom :: Slice -> Int -> [ELEMENT]
elementsFrom !slice !at
  | at < sliceLength slice, !x <- elementAt layout slice at, !next <- at + widthOf x = x : elementsFrom slice next
  | otherwise = []

copy :: PACKED -> PACKED
copy (PACKED slice) = PACKED (copySlice slice)

uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons (PACKED slice)
  | sliceLength slice == 0 = Nothing
  | otherwise = let { !x = elementAt layout slice 0; !rest = dropSlice (widthOf x) slice } in Just (x, PACKED rest)

unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
unsnoc (PACKED slice)
  | sliceLength slice == 0 = Nothing
  | otherwise = let !at = offsetIn slice (-1) in Just (PACKED (takeSlice at slice), elementAt layout slice at)

cutAt :: Int -> Slice -> (PACKED, PACKED)
cutAt !offset slice =
  let { !front = takeSlice offset slice; !back = dropSlice offset slice } in (PACKED front, PACKED back)

splitAt :: Int -> PACKED -> (PACKED, PACKED)
splitAt count (PACKED slice) = cutAt (offsetIn slice (max 0 count)) slice

splitAtEnd :: Int -> PACKED -> (PACKED, PACKED)
splitAtEnd count (PACKED slice) = cutAt (if count <= 0 then sliceLength slice else offsetIn slice (negate count)) slice

span :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span holds (PACKED slice) = go 0
  where
    go !at
      | at < sliceLength slice, !x <- elementAt layout slice at, holds x = go (at + widthOf x)
      | otherwise = cutAt at slice

spanEnd :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
spanEnd holds (PACKED slice) = go (sliceLength slice)
  where
    go !end
      | end > 0, !at <- offsetIn (takeSlice end slice) (-1), holds (elementAt layout slice at) = go at
      | otherwise = cutAt end slice

stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix (PACKED start) (PACKED slice)
  | slice `beginsWith` start = Just $! PACKED (dropSlice (sliceLength start) slice)
  | otherwise = Nothing
stripSuffix (PACKED end) (PACKED slice)
  | slice `endsWith` end = Just $! PACKED (takeSlice (sliceLength slice - sliceLength end) slice)
  | otherwise = Nothing

-- Before and from the first occurrence.
breakSubstring :: PACKED -> PACKED -> (PACKED, PACKED)
breakSubstring (PACKED needle) (PACKED slice) = cutAt (maybe (sliceLength slice) id (findSlice needle slice)) slice

-- Before and after the first occurrence.
around :: PACKED -> PACKED -> (PACKED, Maybe PACKED)
around (PACKED needle) (PACKED slice) = case findSlice needle slice of
  Nothing -> (PACKED slice, Nothing)
  Just at -> let !front = takeSlice at slice in
    (PACKED front, Just $! PACKED (dropSlice (at + sliceLength needle) slice))

repeated :: Int -> PACKED -> PACKED
repeated count (PACKED slice) = PACKED (primSliceRepeat count slice)

backwards :: PACKED -> [ELEMENT]
backwards (PACKED slice) = go (sliceLength slice)
  where
    go !end
      | end > 0, !at <- offsetIn (takeSlice end slice) (-1), !x <- elementAt layout slice at = x : go at
      | otherwise = []

index :: PACKED -> Int -> ELEMENT
index whole@(PACKED slice) position
  | position >= 0, !at <- offsetIn slice position, at < sliceLength slice = elementAt layout slice at
  | otherwise = badIndex position (length whole)
