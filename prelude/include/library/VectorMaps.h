-- For Vector.h: maps, zips and filters.

indexed :: (Stored a, Stored (Int, a)) => VECTOR a -> VECTOR (Int, a)
indexed = fromList . withIndices

map :: (Stored a, Stored b) => (a -> b) -> VECTOR a -> VECTOR b
map = asList . List.map

imap :: (Stored a, Stored b) => (Int -> a -> b) -> VECTOR a -> VECTOR b
imap f = asList (List.zipWith f [0 ..])

concatMap :: (Stored a, Stored b) => (a -> VECTOR b) -> VECTOR a -> VECTOR b
concatMap f = concat . List.map f . toList

mapM :: (Monad m, Stored a, Stored b) => (a -> m b) -> VECTOR a -> m (VECTOR b)
mapM = imapM . const

imapM :: (Monad m, Stored a, Stored b) => (Int -> a -> m b) -> VECTOR a -> m (VECTOR b)
imapM f = collect . List.zipWith f [0 ..] . toList

mapM_ :: (Monad m, Stored a) => (a -> m b) -> VECTOR a -> m ()
mapM_ f = Base.mapM_ f . toList

imapM_ :: (Monad m, Stored a) => (Int -> a -> m b) -> VECTOR a -> m ()
imapM_ f = Base.mapM_ (uncurry f) . withIndices

forM :: (Monad m, Stored a, Stored b) => VECTOR a -> (a -> m b) -> m (VECTOR b)
forM = flip mapM

forM_ :: (Monad m, Stored a) => VECTOR a -> (a -> m b) -> m ()
forM_ = flip mapM_

iforM :: (Monad m, Stored a, Stored b) => VECTOR a -> (Int -> a -> m b) -> m (VECTOR b)
iforM = flip imapM

iforM_ :: (Monad m, Stored a) => VECTOR a -> (Int -> a -> m b) -> m ()
iforM_ = flip imapM_

zipWith :: (Stored a, Stored b, Stored c) => (a -> b -> c) -> VECTOR a -> VECTOR b -> VECTOR c
zipWith f = asList . List.zipWith f . toList

zipWith3 ::
  (Stored a, Stored b, Stored c, Stored d) => (a -> b -> c -> d) -> VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d
zipWith3 f one other = asList (List.zipWith3 f (toList one) (toList other))

izipWith :: (Stored a, Stored b, Stored c) => (Int -> a -> b -> c) -> VECTOR a -> VECTOR b -> VECTOR c
izipWith f one = asList (List.zipWith3 f [0 ..] (toList one))

izipWith3 :: (Stored a, Stored b, Stored c, Stored d)
  => (Int -> a -> b -> c -> d) -> VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d
izipWith3 f one other = asList (List.zipWith4 f [0 ..] (toList one) (toList other))

zipWith4 :: (Stored a, Stored b, Stored c, Stored d, Stored e)
  => (a -> b -> c -> d -> e) -> VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d -> VECTOR e
zipWith4 f as bs cs = asList (List.zipWith4 f (toList as) (toList bs) (toList cs))

zip4 :: (Stored a, Stored b, Stored c, Stored d, Stored (a, b, c, d))
  => VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d -> VECTOR (a, b, c, d)
zip4 = zipWith4 (,,,)

izipWithM :: (Monad m, Stored a, Stored b, Stored c) => (Int -> a -> b -> m c) -> VECTOR a -> VECTOR b -> m (VECTOR c)
izipWithM f one other = collect (List.zipWith3 f [0 ..] (toList one) (toList other))

izipWithM_ :: (Monad m, Stored a, Stored b) => (Int -> a -> b -> m c) -> VECTOR a -> VECTOR b -> m ()
izipWithM_ f one other = Base.sequence_ (List.zipWith3 f [0 ..] (toList one) (toList other))

zip :: (Stored a, Stored b, Stored (a, b)) => VECTOR a -> VECTOR b -> VECTOR (a, b)
zip = zipWith (,)

zip3 :: (Stored a, Stored b, Stored c, Stored (a, b, c)) => VECTOR a -> VECTOR b -> VECTOR c -> VECTOR (a, b, c)
zip3 = zipWith3 (,,)

zipWithM :: (Monad m, Stored a, Stored b, Stored c) => (a -> b -> m c) -> VECTOR a -> VECTOR b -> m (VECTOR c)
zipWithM f one other = collect (List.zipWith f (toList one) (toList other))

zipWithM_ :: (Monad m, Stored a, Stored b) => (a -> b -> m c) -> VECTOR a -> VECTOR b -> m ()
zipWithM_ f one other = Base.sequence_ (List.zipWith f (toList one) (toList other))

unzip :: (Stored a, Stored b, Stored (a, b)) => VECTOR (a, b) -> (VECTOR a, VECTOR b)
unzip pairs = (map fst pairs, map snd pairs)

unzip3 :: (Stored a, Stored b, Stored c, Stored (a, b, c)) => VECTOR (a, b, c) -> (VECTOR a, VECTOR b, VECTOR c)
unzip3 triples = (map (\(x, _, _) -> x) triples, map (\(_, y, _) -> y) triples, map (\(_, _, z) -> z) triples)

filter, takeWhile, dropWhile :: Stored a => (a -> Bool) -> VECTOR a -> VECTOR a
filter = asList . List.filter
takeWhile holds = fst . span holds
dropWhile holds = snd . span holds

ifilter :: Stored a => (Int -> a -> Bool) -> VECTOR a -> VECTOR a
ifilter holds vector = fromList [x | (at, x) <- withIndices vector, holds at x]

filterM :: (Monad m, Stored a) => (a -> m Bool) -> VECTOR a -> m (VECTOR a)
filterM holds = fmap fromList . Monad.filterM holds . toList

uniq :: (Stored a, Eq a) => VECTOR a -> VECTOR a
uniq = asList (List.map List.head . List.group)

mapMaybe :: (Stored a, Stored b) => (a -> Maybe b) -> VECTOR a -> VECTOR b
mapMaybe = imapMaybe . const

imapMaybe :: (Stored a, Stored b) => (Int -> a -> Maybe b) -> VECTOR a -> VECTOR b
imapMaybe f vector = fromList [y | (at, x) <- withIndices vector, Just y <- [f at x]]

mapMaybeM :: (Monad m, Stored a, Stored b) => (a -> m (Maybe b)) -> VECTOR a -> m (VECTOR b)
mapMaybeM = imapMaybeM . const

imapMaybeM :: (Monad m, Stored a, Stored b) => (Int -> a -> m (Maybe b)) -> VECTOR a -> m (VECTOR b)
imapMaybeM f = fmap (fromList . List.concatMap Base.toList) . Base.mapM (uncurry f) . withIndices

partition, unstablePartition, span, break :: Stored a => (a -> Bool) -> VECTOR a -> (VECTOR a, VECTOR a)
partition holds vector = case List.partition holds (toList vector) of (yes, no) -> (fromList yes, fromList no)
unstablePartition holds = fmap reverse . partition holds
span holds = break (not . holds)
break holds vector = splitAt (maybe (length vector) id (findIndex holds vector)) vector

partitionWith :: (Stored a, Stored b, Stored c) => (a -> Either b c) -> VECTOR a -> (VECTOR b, VECTOR c)
partitionWith f vector = (fromList [x | Left x <- sorted], fromList [y | Right y <- sorted])
  where sorted = List.map f (toList vector)
