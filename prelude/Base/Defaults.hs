-- The longer default methods. A class is parsed at each start, and a function only when it is used.

compareByOperators :: Ord a => a -> a -> Ordering
compareByOperators x y = if x == y then EQ else if x <= y then LT else GT

lessByCompare :: Ord a => a -> a -> Bool
lessByCompare x y = case compare x y of { LT -> True; _ -> False }

atMostByCompare :: Ord a => a -> a -> Bool
atMostByCompare x y = case compare x y of { GT -> False; _ -> True }

greaterByCompare :: Ord a => a -> a -> Bool
greaterByCompare x y = case compare x y of { GT -> True; _ -> False }

atLeastByCompare :: Ord a => a -> a -> Bool
atLeastByCompare x y = case compare x y of { LT -> False; _ -> True }

greaterOf :: Ord a => a -> a -> a
greaterOf x y = if x <= y then y else x

lesserOf :: Ord a => a -> a -> a
lesserOf x y = if x <= y then x else y

succByInt :: (HasCallStack, Enum a) => a -> a
succByInt x = toEnum (fromEnum x + 1)

predByInt :: (HasCallStack, Enum a) => a -> a
predByInt x = toEnum (fromEnum x - 1)

enumFromByInt :: Enum a => a -> [a]
enumFromByInt x = map toEnum (enumFrom (fromEnum x))

enumFromThenByInt :: Enum a => a -> a -> [a]
enumFromThenByInt x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))

enumFromToByInt :: Enum a => a -> a -> [a]
enumFromToByInt x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))

enumFromThenToByInt :: Enum a => a -> a -> a -> [a]
enumFromThenToByInt x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

rangeSizeByIndex :: Ix a => (a, a) -> Int
rangeSizeByIndex bounds@(_, high) = if inRange bounds high then index bounds high + 1 else 0

ceilingByParts :: (RealFrac a, Integral b) => a -> b
ceilingByParts x = case properFraction x of (n, r) -> if r > 0 then n + 1 else n

floorByParts :: (RealFrac a, Integral b) => a -> b
floorByParts x = case properFraction x of (n, r) -> if r < 0 then n - 1 else n

divModByQuotRem :: Integral a => a -> a -> (a, a)
divModByQuotRem n d = case quotRem n d of
  (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)

significandByDecoding :: RealFloat a => a -> a
significandByDecoding x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))

powerByLogarithm :: Floating a => a -> a -> a
powerByLogarithm x y = exp (log x * y)

quotientOfLogarithms :: Floating a => a -> a -> a
quotientOfLogarithms x y = log y / log x

sinOverCos :: Floating a => a -> a
sinOverCos x = sin x / cos x

sinhOverCosh :: Floating a => a -> a
sinhOverCosh x = sinh x / cosh x

logOfSuccessor :: Floating a => a -> a
logOfSuccessor x = log (1 + x)

quotFromPair :: Integral a => a -> a -> a
quotFromPair n d = fst (quotRem n d)

remFromPair :: Integral a => a -> a -> a
remFromPair n d = snd (quotRem n d)

divFromPair :: Integral a => a -> a -> a
divFromPair n d = fst (divMod n d)

modFromPair :: Integral a => a -> a -> a
modFromPair n d = snd (divMod n d)

gcdByEuclid :: Integral a => a -> a -> a
gcdByEuclid x y = euclid (abs x) (abs y)

thenByApplying :: Applicative f => f a -> f b -> f b
thenByApplying x y = (id <$ x) <*> y

foldMapByFoldr :: (Foldable t, Monoid m) => (a -> m) -> t a -> m
foldMapByFoldr f xs = foldr (\x rest -> f x <> rest) mempty xs

foldr1ByList :: (HasCallStack, Foldable t) => (a -> a -> a) -> t a -> a
foldr1ByList f xs = foldr1 f (elementsFor "foldr1" xs)

foldl1ByList :: (HasCallStack, Foldable t) => (a -> a -> a) -> t a -> a
foldl1ByList f xs = foldl1 f (elementsFor "foldl1" xs)

firstMinimum :: (HasCallStack, Foldable t, Ord a) => t a -> a
firstMinimum xs = minimum (elementsFor "minimum" xs)

foldrByFoldMap :: Foldable t => (a -> b -> b) -> b -> t a -> b
foldrByFoldMap f z xs = appEndo (foldMap (\x -> Endo (f x)) xs) z

-- Through `foldMap`, so that a tree which is folded lazily from the left is entered from the right.
foldlByFoldMap :: Foldable t => (b -> a -> b) -> b -> t a -> b
foldlByFoldMap f z xs = case foldMap (\x -> Forwards (\done -> f done x)) xs of Forwards run -> run z

newtype Forwards a = Forwards (a -> a)

instance Semigroup (Forwards a) where
  Forwards first <> Forwards second = Forwards (second . first)

instance Monoid (Forwards a) where
  mempty = Forwards id

foldMapStrictly :: (Foldable t, Monoid m) => (a -> m) -> t a -> m
foldMapStrictly f xs = foldl' (\total x -> total <> f x) mempty xs

foldlStrictly :: Foldable t => (b -> a -> b) -> b -> t a -> b
foldlStrictly f z items = case toList items of
  [] -> z
  x : xs -> foldl' f (f z x) xs

foldrStrictly :: Foldable t => (a -> b -> b) -> b -> t a -> b
foldrStrictly f z xs = foldl (\finish x later -> finish $! f x later) id xs z

-- Unlike the maximum of a list, which is the last of equal elements.
firstMaximum :: (HasCallStack, Foldable t, Ord a) => t a -> a
firstMaximum xs = foldl1' (\x y -> if x >= y then x else y) (elementsFor "maximum" xs)
