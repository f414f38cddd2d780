-- What all byte strings have beyond Packed.h, whether their elements are bytes or characters. Needs `home`.

layout :: Layout
layout = AsWord8

emptyError :: String -> a
emptyError function = errorWithoutStackTrace (home ++ "." ++ function ++ ": empty ByteString")

badIndex :: Size -> Size -> a
badIndex position size = errorWithoutStackTrace (home ++ ".index: " ++ complaint)
  where
    complaint
      | position < 0 = "negative index: " ++ show position
      | home == "Data.ByteString" = "index too large: " ++ show position ++ ", length = " ++ show size
      | otherwise = "index too large: " ++ show (position - size)

replicate :: Size -> ELEMENT -> ByteString
replicate times x = repeated times (singleton x)

unfoldrN :: Int -> (a -> Maybe (ELEMENT, a)) -> a -> (ByteString, Maybe a)
unfoldrN most step = go most []
  where
    go left taken seed
      | left <= 0 = (pack (List.reverse taken), Just seed)
      | otherwise = case step seed of
          Nothing -> (pack (List.reverse taken), Nothing)
          Just (!x, next) -> go (left - 1) (x : taken) next

elem, notElem :: ELEMENT -> ByteString -> Bool
elem x = isInfixOf (singleton x)
notElem x = not . elem x

elemIndex, elemIndexEnd :: ELEMENT -> ByteString -> Maybe Size
elemIndex x whole = case breakSubstring (singleton x) whole of
  (front, back) -> if null back then Nothing else Just $! length front
elemIndexEnd x = findIndexEnd (== head (singleton x))

elemIndices :: ELEMENT -> ByteString -> [Size]
elemIndices x = findIndices (== head (singleton x))

findIndexEnd :: (ELEMENT -> Bool) -> ByteString -> Maybe Size
findIndexEnd holds whole = case breakEnd holds whole of
  (front, _) -> if null front then Nothing else Just $! length front - 1

findIndices :: (ELEMENT -> Bool) -> ByteString -> [Size]
findIndices holds = List.map fromIntegral . List.findIndices holds . unpack

count :: ELEMENT -> ByteString -> Size
count x = fromIntegral . subtract 1 . List.length . fields (singleton x)

split :: ELEMENT -> ByteString -> [ByteString]
split x whole = if null whole then [] else fields (singleton x) whole

splitWith :: (ELEMENT -> Bool) -> ByteString -> [ByteString]
splitWith separates whole = if null whole then [] else fieldsBy separates whole

zipWith :: (ELEMENT -> ELEMENT -> a) -> ByteString -> ByteString -> [a]
zipWith f one other = List.zipWith f (unpack one) (unpack other)

unzip :: [(ELEMENT, ELEMENT)] -> (ByteString, ByteString)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))
