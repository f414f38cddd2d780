-- Folds and traversals. The general ones walk `toList`, which for a list costs nothing.

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold xs = foldMap id xs
  foldMap = foldMapByFoldr
  foldMap' = foldMapStrictly
  foldr = foldrByFoldMap
  foldr' = foldrStrictly
  foldl = foldlByFoldMap
  foldl' = foldlStrictly
  foldr1 = foldr1ByList
  foldl1 = foldl1ByList
  toList xs = foldr (:) [] xs
  null xs = null (toList xs)
  length xs = length (toList xs)
  elem x xs = elem x (toList xs)
  maximum = firstMaximum
  minimum = firstMinimum
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f xs = sequenceA (fmap f xs)
  sequenceA xs = traverse id xs
  mapM f xs = traverse f xs
  sequence xs = sequenceA xs

elementsFor :: (HasCallStack, Foldable t) => String -> t a -> [a]
elementsFor function xs = case toList xs of
  [] -> errorWithoutStackTrace (function ++ ": empty structure")
  elements -> elements

instance Foldable [] where
  foldr f z list = go list
    where
      go [] = z
      go (x : xs) = f x (go xs)
  foldl f start list = go start list
    where
      go z [] = z
      go z (x : xs) = go (f z x) xs
  foldl' f start list = go start list
    where
      go !z [] = z
      go !z (x : xs) = go (f z x) xs
  foldr1 = foldr1List
  foldl1 = foldl1List
  toList xs = xs
  null [] = True
  null _ = False
  length xs = lengthFrom 0 xs
  elem _ [] = False
  elem x (y : ys) = if x == y then True else elem x ys
  maximum = maximumList
  minimum = minimumList

lengthFrom :: Int -> [a] -> Int
lengthFrom !n [] = n
lengthFrom !n (_ : xs) = lengthFrom (primIntAdd n 1) xs

foldr1List :: HasCallStack => (a -> a -> a) -> [a] -> a
foldr1List _ [] = emptyList "foldr1"
foldr1List f (first : others) = go first others
  where
    go x [] = x
    go x (y : ys) = f x (go y ys)

foldl1List :: HasCallStack => (a -> a -> a) -> [a] -> a
foldl1List _ [] = emptyList "foldl1"
foldl1List f (x : xs) = foldl f x xs

maximumList :: (HasCallStack, Ord a) => [a] -> a
maximumList [] = emptyList "maximum"
maximumList (x : xs) = foldl' max x xs

minimumList :: (HasCallStack, Ord a) => [a] -> a
minimumList [] = emptyList "minimum"
minimumList (x : xs) = foldl' min x xs

instance Traversable [] where
  traverse f list = go list
    where
      go [] = pure []
      go (x : xs) = liftA2 (:) (f x) (go xs)

instance Foldable Maybe where
  foldr _ z Nothing = z
  foldr f z (Just x) = f x z

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Foldable (Either e) where
  foldr _ z (Left _) = z
  foldr f z (Right x) = f x z

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f items = go (toList items)
  where
    go [] = return ()
    go (x : xs) = f x >> go xs

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items f = mapM_ f items

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items f = mapM f items

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = mapM_ (\action -> action) actions

concat :: Foldable t => t [a] -> [a]
concat lists = foldr (++) [] lists

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f items = foldr (\x rest -> f x ++ rest) [] items

any :: Foldable t => (a -> Bool) -> t a -> Bool
any test items = go (toList items)
  where
    go [] = False
    go (x : xs) = if test x then True else go xs

all :: Foldable t => (a -> Bool) -> t a -> Bool
all test items = go (toList items)
  where
    go [] = True
    go (x : xs) = if test x then go xs else False

and :: Foldable t => t Bool -> Bool
and items = all id items

or :: Foldable t => t Bool -> Bool
or items = any id items

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x items = not (elem x items)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find test items = go (toList items)
  where
    go [] = Nothing
    go (x : xs) = if test x then Just x else go xs

-- The last of equal elements wins.
maximumBy :: (HasCallStack, Foldable t) => (a -> a -> Ordering) -> t a -> a
maximumBy order items = foldl1' (\x y -> case order x y of { GT -> x; _ -> y }) (elementsFor "maximumBy" items)

-- The first of equal elements wins.
minimumBy :: (HasCallStack, Foldable t) => (a -> a -> Ordering) -> t a -> a
minimumBy order items = foldl1' (\x y -> case order x y of { GT -> y; _ -> x }) (elementsFor "minimumBy" items)
