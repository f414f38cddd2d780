-- Packed arrays, beneath text, byte strings and vectors.
module Chf.Slice
  ( Layout (..), layoutWidth, emptySlice, sliceLength, takeSlice, dropSlice, elementAt, packSlice, packSlices, unpackSlice
  , concatSlices, appendSlices, copySlice, sameSlice, compareSlices, findSlice, beginsWith, endsWith
  , Pieces, piece, flushing, gather
  ) where

import Chf.Base

-- The machine knows these constructors by their numbers.
data Layout = Boxed | Utf8 | AsWord8 | AsInt8 | AsWord16 | AsInt16 | AsWord32 | AsInt32 | AsInt64 | AsFloat | AsDouble
  deriving (Enum)

-- In the units of a slice's length.
layoutWidth :: Layout -> Int
layoutWidth layout = case layout of
  AsWord16 -> 2
  AsInt16 -> 2
  AsWord32 -> 4
  AsInt32 -> 4
  AsFloat -> 4
  AsInt64 -> 8
  AsDouble -> 8
  _ -> 1

emptySlice :: Slice
emptySlice = primPack (fromEnum AsWord8) 0 ""

sliceLength :: Slice -> Int
sliceLength (Slice _ _ count) = count

-- The count must be within the slice.
takeSlice, dropSlice :: Int -> Slice -> Slice
takeSlice count (Slice array offset _) = Slice array offset count
dropSlice count (Slice array offset whole) = Slice array (offset + count) (whole - count)

elementAt :: Layout -> Slice -> Int -> a
elementAt layout slice offset = primSliceElement (fromEnum layout) slice offset

packSlice :: Layout -> [a] -> Slice
packSlice !layout items = packAfter layout 0 [] [] items

-- After that many elements and those parts, each latest first. A plain loop, so that it fuses with what makes the list.
packAfter :: Layout -> Int -> [a] -> [Slice] -> [a] -> Slice
packAfter !layout !count !taken !parts items = case items of
  [] -> lastPart layout count taken parts
  x : rest -> settle layout x $
    if count < 4096 then packAfter layout (count + 1) (x : taken) parts rest
    else let !part = primPack (fromEnum layout) count taken in packAfter layout 1 [x] (part : parts) rest

lastPart :: Layout -> Int -> [a] -> [Slice] -> Slice
lastPart layout count taken parts =
  let !part = primPack (fromEnum layout) count taken in if null parts then part else concatSlices (reverse (part : parts))

-- Evaluates an element unless it is boxed.
settle :: Layout -> a -> b -> b
settle Boxed _ next = next
settle _ x next = x `seq` next

-- In growing parts, none of them empty, so that a long list is never held whole.
packSlices :: Layout -> [a] -> [Slice]
packSlices layout = begin 32
  where
    begin _ [] = []
    begin most items = measure 0 [] items
      where
        measure !count taken rest | count == most = done count taken (begin (min 4096 (2 * most)) rest)
        measure count taken [] = done count taken []
        measure count taken (x : rest) = settle layout x (measure (count + 1) (x : taken) rest)
        done count taken later = let !part = primPack (fromEnum layout) count taken in part : later

unpackSlice :: Layout -> Slice -> [a] -> [a]
unpackSlice layout slice rest
  | sliceLength slice <= 128 = primUnpack (fromEnum layout) slice rest
  | otherwise = primUnpack (fromEnum layout) (takeSlice count slice) (unpackSlice layout (dropSlice count slice) rest)
  where
    count = case layout of
      Utf8 -> primUtf8Offset slice 128
      _ -> 128

concatSlices :: [Slice] -> Slice
concatSlices [] = emptySlice
concatSlices [slice] = slice
concatSlices slices = foldr seq (primSliceConcat slices) slices

appendSlices :: Slice -> Slice -> Slice
appendSlices !one !other
  | sliceLength one == 0 = other
  | sliceLength other == 0 = one
  | otherwise = concatSlices [one, other]

copySlice :: Slice -> Slice
copySlice = primSliceRepeat 1

-- The rest are for bytes and text.
sameSlice :: Slice -> Slice -> Bool
sameSlice one other = sliceLength one == sliceLength other && primSliceCompare one other == 0

compareSlices :: Slice -> Slice -> Ordering
compareSlices one other = compare (primSliceCompare one other) 0

findSlice :: Slice -> Slice -> Maybe Int
findSlice needle slice = case primSliceFind needle slice False of
  offset | offset < 0 -> Nothing
         | otherwise -> Just offset

beginsWith, endsWith :: Slice -> Slice -> Bool
beginsWith slice start = sliceLength start <= sliceLength slice && sameSlice start (takeSlice (sliceLength start) slice)
endsWith slice end = spare >= 0 && sameSlice end (dropSlice spare slice)
  where spare = sliceLength slice - sliceLength end

-- What a builder is made of. An empty slice ends a chunk.
type Pieces = [Slice] -> [Slice]

piece :: Slice -> Pieces
piece slice rest = if sliceLength slice == 0 then rest else slice : rest

flushing :: Pieces
flushing rest = emptySlice : rest

-- Joins small pieces into chunks.
gather :: Pieces -> [Slice]
gather pieces = go 0 [] (pieces [])
  where
    go !size taken [] = emit size taken []
    go size taken (slice : rest)
      | sliceLength slice == 0 || grown >= 4080 = emit grown (slice : taken) (go 0 [] rest)
      | otherwise = go grown (slice : taken) rest
      where grown = size + sliceLength slice
    emit size taken later = if size == 0 then later else concatSlices (reverse taken) : later
