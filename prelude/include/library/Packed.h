-- What all text and byte strings have, in terms of Strict.h or Lazy.h. Needs `emptyError`.

infixr 5 `cons`
infixl 5 `snoc`

singleton :: ELEMENT -> PACKED
singleton x = pack [x]

append :: PACKED -> PACKED -> PACKED
append = (<>)

concat :: [PACKED] -> PACKED
concat = mconcat

cons :: ELEMENT -> PACKED -> PACKED
cons x rest = singleton x <> rest

snoc :: PACKED -> ELEMENT -> PACKED
snoc front x = front <> singleton x

head, last :: PACKED -> ELEMENT
head = maybe (emptyError "head") fst . uncons
last = maybe (emptyError "last") snd . unsnoc

tail, init :: PACKED -> PACKED
tail = maybe (emptyError "tail") snd . uncons
init = maybe (emptyError "init") fst . unsnoc

map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
map f = pack . List.map f . unpack

reverse :: PACKED -> PACKED
reverse = pack . backwards

intersperse :: ELEMENT -> PACKED -> PACKED
intersperse x = pack . List.intersperse x . unpack

intercalate :: PACKED -> [PACKED] -> PACKED
intercalate separator = concat . List.intersperse separator

transpose :: [PACKED] -> [PACKED]
transpose = List.map pack . List.transpose . List.map unpack

foldl, foldl' ::
  (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl step start = List.foldl step start . unpack
foldl' step !start = List.foldl' step start . unpack

foldr, foldr' ::
  (ELEMENT -> a -> a) -> a -> PACKED -> a
foldr step end = List.foldr step end . unpack
foldr' step !end = List.foldl' (flip step) end . backwards

foldl1, foldl1', foldr1, foldr1' :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> ELEMENT
foldl1 step = maybe (emptyError "foldl1") (uncurry (foldl step)) . uncons
foldl1' step = maybe (emptyError "foldl1'") (uncurry (foldl' step)) . uncons
foldr1 step whole = if null whole then emptyError "foldr1" else List.foldr1 step (unpack whole)
foldr1' step = maybe (emptyError "foldr1") (\(front, x) -> foldr' step x front) . unsnoc

concatMap :: (ELEMENT -> PACKED) -> PACKED -> PACKED
concatMap f = concat . List.map f . unpack

any, all :: (ELEMENT -> Bool) -> PACKED -> Bool
any holds = List.any holds . unpack
all holds = List.all holds . unpack

maximum, minimum :: PACKED -> ELEMENT
maximum whole = if null whole then emptyError "maximum" else foldl1' max whole
minimum whole = if null whole then emptyError "minimum" else foldl1' min whole

scanl, scanr :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> PACKED -> PACKED
scanl step start = pack . List.scanl step start . unpack
scanr step end = reverse . pack . List.scanl (flip step) end . backwards

scanl1, scanr1 :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> PACKED
scanl1 step = maybe empty (uncurry (scanl step)) . uncons
scanr1 step = maybe empty (\(front, x) -> scanr step x front) . unsnoc

mapAccumL, mapAccumR :: (a -> ELEMENT -> (a, ELEMENT)) -> a -> PACKED -> (a, PACKED)
mapAccumL step start = fmap pack . List.mapAccumL step start . unpack
mapAccumR step start = fmap (reverse . pack) . List.mapAccumL step start . backwards

unfoldr :: (a -> Maybe (ELEMENT, a)) -> a -> PACKED
unfoldr step = pack . List.unfoldr step

take, drop, takeEnd, dropEnd :: Size -> PACKED -> PACKED
take count = fst . splitAt count
drop count = snd . splitAt count
takeEnd count = snd . splitAtEnd count
dropEnd count = fst . splitAtEnd count

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, filter :: (ELEMENT -> Bool) -> PACKED -> PACKED
takeWhile holds = fst . span holds
dropWhile holds = snd . span holds
takeWhileEnd holds = snd . spanEnd holds
dropWhileEnd holds = fst . spanEnd holds
filter holds = pack . List.filter holds . unpack

break, breakEnd, partition :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
break holds = span (not . holds)
breakEnd holds = spanEnd (not . holds)
partition holds whole = (filter holds whole, filter (not . holds) whole)

group, inits, tails :: PACKED -> [PACKED]
group = groupBy (==)
inits whole = empty : [take count whole | (count, _) <- List.zip [1 ..] (unpack whole)]
tails whole = whole : maybe [] (tails . snd) (uncons whole)

groupBy :: (ELEMENT -> ELEMENT -> Bool) -> PACKED -> [PACKED]
groupBy same whole = case uncons whole of
  Nothing -> []
  Just (x, rest) -> let (more, after) = span (same x) rest in cons x more : groupBy same after

-- The parts between the separators, of which there is at least one.
fields :: PACKED -> PACKED -> [PACKED]
fields separator whole = case around separator whole of (front, back) -> front : maybe [] (fields separator) back

fieldsBy :: (ELEMENT -> Bool) -> PACKED -> [PACKED]
fieldsBy separates whole = case break separates whole of
  (front, back) -> front : maybe [] (fieldsBy separates . snd) (uncons back)

isPrefixOf, isSuffixOf, isInfixOf :: PACKED -> PACKED -> Bool
isPrefixOf start = maybe False (const True) . stripPrefix start
isSuffixOf end = maybe False (const True) . stripSuffix end
isInfixOf needle whole = null needle || not (null (snd (breakSubstring needle whole)))

find :: (ELEMENT -> Bool) -> PACKED -> Maybe ELEMENT
find holds = List.find holds . unpack

findIndex :: (ELEMENT -> Bool) -> PACKED -> Maybe Size
findIndex holds = fmap fromIntegral . List.findIndex holds . unpack

zip :: PACKED -> PACKED -> [(ELEMENT, ELEMENT)]
zip one other = List.zip (unpack one) (unpack other)
