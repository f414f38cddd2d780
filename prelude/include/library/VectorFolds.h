-- For Vector.h: searches, folds and scans.

elem, notElem :: (Stored a, Eq a) => a -> VECTOR a -> Bool
elem x = any (== x)
notElem x = not . elem x

find :: Stored a => (a -> Bool) -> VECTOR a -> Maybe a
find holds = List.find holds . toList

findIndex :: Stored a => (a -> Bool) -> VECTOR a -> Maybe Int
findIndex holds = List.findIndex holds . toList

findIndices :: (Stored a, Stored Int) => (a -> Bool) -> VECTOR a -> VECTOR Int
findIndices = asList . List.findIndices

elemIndex :: (Stored a, Eq a) => a -> VECTOR a -> Maybe Int
elemIndex = findIndex . (==)

elemIndices :: (Stored a, Stored Int, Eq a) => a -> VECTOR a -> VECTOR Int
elemIndices = findIndices . (==)

foldl, foldl' ::
  Stored b => (a -> b -> a) -> a -> VECTOR b -> a
foldl step start = List.foldl step start . toList
foldl' step !start = List.foldl' step start . toList

foldr, foldr' ::
  Stored a => (a -> b -> b) -> b -> VECTOR a -> b
foldr step end = List.foldr step end . toList
foldr' step !end = List.foldl' (flip step) end . backwards

nonEmpty :: Stored a => String -> VECTOR a -> [a]
nonEmpty function vector = if null vector then failure function "empty vector" else toList vector

foldl1, foldl1', foldr1, foldr1' ::
  Stored a => (a -> a -> a) -> VECTOR a -> a
foldl1 step = List.foldl1 step . nonEmpty "foldl1"
foldl1' step = List.foldl1' step . nonEmpty "foldl1'"
foldr1 step = List.foldr1 step . nonEmpty "foldr1"
foldr1' step = foldl1' (flip step) . reverse

ifoldl, ifoldl' ::
  Stored b => (a -> Int -> b -> a) -> a -> VECTOR b -> a
ifoldl step start = List.foldl (uncurry . step) start . withIndices
ifoldl' step !start = List.foldl' (uncurry . step) start . withIndices

ifoldr, ifoldr' ::
  Stored a => (Int -> a -> b -> b) -> b -> VECTOR a -> b
ifoldr step end = List.foldr (uncurry step) end . withIndices
ifoldr' step !end = List.foldl' (flip (uncurry step)) end . List.reverse . withIndices

foldMap, foldMap' ::
  (Monoid m, Stored a) => (a -> m) -> VECTOR a -> m
foldMap f = foldr (mappend . f) mempty
foldMap' f = foldl' (\done x -> done <> f x) mempty

all, any :: Stored a => (a -> Bool) -> VECTOR a -> Bool
all holds = List.all holds . toList
any holds = List.any holds . toList

and, or :: Stored Bool => VECTOR Bool -> Bool
and = all id
or = any id

sum, product :: (Stored a, Num a) => VECTOR a -> a
sum = foldl' (+) 0
product = foldl' (*) 1

maximum, minimum :: (Stored a, Ord a) => VECTOR a -> a
maximum = foldl1' max
minimum = foldl1' min

-- Of equal elements these take the first.
maximumBy, minimumBy :: Stored a => (a -> a -> Ordering) -> VECTOR a -> a
maximumBy order vector = vector ! maxIndexBy order vector
minimumBy order vector = vector ! minIndexBy order vector

maxIndex, minIndex :: (Stored a, Ord a) => VECTOR a -> Int
maxIndex = maxIndexBy compare
minIndex = minIndexBy compare

maxIndexBy, minIndexBy, firstBest :: Stored a => (a -> a -> Ordering) -> VECTOR a -> Int
maxIndexBy = firstBest
minIndexBy order = firstBest (\x y -> compare EQ (order x y))
firstBest order = fst . List.foldl1' better . List.zip [0 ..] . nonEmpty "foldl1'"
  where better best next = if order (snd best) (snd next) == LT then next else best

foldM, foldM' ::
  (Monad m, Stored b) => (a -> b -> m a) -> a -> VECTOR b -> m a
foldM step start = Monad.foldM step start . toList
foldM' step = foldM (\ !done -> step done)

foldM_, foldM'_ ::
  (Monad m, Stored b) => (a -> b -> m a) -> a -> VECTOR b -> m ()
foldM_ step start = (() <$) . foldM step start
foldM'_ step start = (() <$) . foldM' step start

ifoldM, ifoldM' ::
  (Monad m, Stored b) => (a -> Int -> b -> m a) -> a -> VECTOR b -> m a
ifoldM step start = Monad.foldM (uncurry . step) start . withIndices
ifoldM' step = ifoldM (\ !done -> step done)

ifoldM_, ifoldM'_ ::
  (Monad m, Stored b) => (a -> Int -> b -> m a) -> a -> VECTOR b -> m ()
ifoldM_ step start = (() <$) . ifoldM step start
ifoldM'_ step start = (() <$) . ifoldM' step start

fold1M, fold1M' ::
  (Monad m, Stored a) => (a -> a -> m a) -> VECTOR a -> m a
fold1M step vector = headM vector >>= \x -> foldM step x (tail vector)
fold1M' step = fold1M (\ !done -> step done)

fold1M_, fold1M'_ ::
  (Monad m, Stored a) => (a -> a -> m a) -> VECTOR a -> m ()
fold1M_ step = (() <$) . fold1M step
fold1M'_ step = (() <$) . fold1M' step

scanl, scanl', prescanl, prescanl', postscanl, postscanl' ::
  (Stored a, Stored b) => (a -> b -> a) -> a -> VECTOR b -> VECTOR a
scanl step = asList . List.scanl step
scanl' step = asList . List.scanl' step
prescanl step start = init . scanl step start
prescanl' step start = init . scanl' step start
postscanl step start = tail . scanl step start
postscanl' step start = tail . scanl' step start

scanr, scanr', prescanr, prescanr', postscanr, postscanr' ::
  (Stored a, Stored b) => (a -> b -> b) -> b -> VECTOR a -> VECTOR b
scanr step end = reverse . scanl (flip step) end . reverse
scanr' step end = reverse . scanl' (flip step) end . reverse
prescanr step end = tail . scanr step end
prescanr' step end = tail . scanr' step end
postscanr step end = init . scanr step end
postscanr' step end = init . scanr' step end

iscanl, iscanl' ::
  (Stored a, Stored b) => (Int -> a -> b -> a) -> a -> VECTOR b -> VECTOR a
iscanl step start = fromList . List.scanl (\done (at, x) -> step at done x) start . withIndices
iscanl' step start = fromList . List.scanl' (\done (at, x) -> step at done x) start . withIndices

iscanr, iscanr' ::
  (Stored a, Stored b) => (Int -> a -> b -> b) -> b -> VECTOR a -> VECTOR b
iscanr step end vector = reverse (iscanl (\at -> flip (step (length vector - 1 - at))) end (reverse vector))
iscanr' step end vector = reverse (iscanl' (\at -> flip (step (length vector - 1 - at))) end (reverse vector))

scanl1, scanl1', scanr1, scanr1' ::
  Stored a => (a -> a -> a) -> VECTOR a -> VECTOR a
scanl1 step vector = scanl step (head vector) (tail vector)
scanl1' step vector = scanl' step (head vector) (tail vector)
scanr1 step vector = scanr step (last vector) (init vector)
scanr1' step vector = scanr' step (last vector) (init vector)

eqBy :: (Stored a, Stored b) => (a -> b -> Bool) -> VECTOR a -> VECTOR b -> Bool
eqBy same one other = length one == length other && List.and (List.zipWith same (toList one) (toList other))

cmpBy :: (Stored a, Stored b) => (a -> b -> Ordering) -> VECTOR a -> VECTOR b -> Ordering
cmpBy order one other = mconcat (List.zipWith order (toList one) (toList other)) <> compare (length one) (length other)
