-- What strict and lazy text have beyond Packed.h and Lines.h. Needs `home`, the module's name.

layout :: Layout
layout = Utf8

isBlank :: Char -> Bool
isBlank = isSpace

emptyError :: String -> a
emptyError function
  | function == "head" = streamError "head: Empty stream"
  | function == "foldl1'" = emptyError "foldl1"
  | function `List.elem` ["foldl1", "foldr1", "maximum", "minimum"] = streamError (function ++ ": Internal error")
  | otherwise = errorWithoutStackTrace (home ++ "." ++ function ++ ": empty input")

streamError :: String -> a
streamError message = errorWithoutStackTrace ("Data.Text.Internal.Fusion.Common." ++ message)

badIndex :: Size -> Size -> a
badIndex position _ = streamError (if position < 0 then "index: Negative index" else "index: Index too large")

elem :: Char -> Text -> Bool
elem c = any (== c)

compareLength :: Text -> Size -> Ordering
compareLength text count
  | count < 0 = GT
  | otherwise = case splitAt count text of (front, back) -> if null back then compare (length front) count else GT

replicate :: Size -> Text -> Text
replicate = repeated

unfoldrN :: Size -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN count step = pack . List.genericTake count . List.unfoldr step

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f one other = pack (List.zipWith f (unpack one) (unpack other))

toCaseFold, toTitle :: Text -> Text
toCaseFold = toLower . toUpper . toLower
toTitle = concat . snd . List.mapAccumL step False . unpack
  where
    step isInWord c
      | isAlpha c = (True, if isInWord then toLower (singleton c) else titled c)
      | otherwise = (isInWord && not (isSpace c), singleton c)
    titled c = case unpack (toUpper (singleton c)) of
      first : rest@(_ : _) -> cons first (toLower (pack rest))
      _ -> singleton (Char.toTitle c)

justifyLeft, justifyRight, center :: Size -> Char -> Text -> Text
justifyLeft width c text = text <> replicate (spare width text) (singleton c)
justifyRight width c text = replicate (spare width text) (singleton c) <> text
center width c text = concat [padding (spare width text - right), text, padding right]
  where
    right = spare width text `div` 2
    padding count = replicate count (singleton c)

spare :: Size -> Text -> Size
spare width text = max width (length text) - length text

dropAround :: (Char -> Bool) -> Text -> Text
dropAround holds = dropWhile holds . dropWhileEnd holds

requiring :: String -> Text -> a -> a
requiring function needle result = if null needle then emptyError function else result

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn needle text = requiring "breakOn" needle (breakSubstring needle text)
breakOnEnd needle text = (reverse before, reverse after)
  where (after, before) = breakOn (reverse needle) (reverse text)

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle text = requiring "breakOnAll" needle [splitAt position text | position <- positions]
  where
    gaps = List.map length (List.init (fields needle text))
    positions = List.scanl1 (\earlier gap -> earlier + length needle + gap) gaps

splitOn :: Text -> Text -> [Text]
splitOn separator text = requiring "splitOn" separator (fields separator text)

split :: (Char -> Bool) -> Text -> [Text]
split = fieldsBy

chunksOf :: Size -> Text -> [Text]
chunksOf count text = case splitAt count text of
  (front, back) -> if null front then [] else front : chunksOf count back

replace :: Text -> Text -> Text -> Text
replace needle replacement text = requiring "replace" needle (intercalate replacement (fields needle text))

count :: Text -> Text -> Size
count needle text = requiring "count" needle (fromIntegral (List.length (fields needle text) - 1))

sharedStart :: Text -> Text -> (Text, Text, Text)
sharedStart one other = (take shared one, drop shared one, drop shared other)
  where shared = fromIntegral (List.length (List.takeWhile (uncurry (==)) (zip one other)))
