-- Semigroups and monoids.

infixr 6 <>
infixr 5 :|

-- Its instances are in Data.List.NonEmpty.
data NonEmpty a = a :| [a]

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat = joinAll
  stimes = stimesByDoubling

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat = foldr mappend mempty

joinAll :: Semigroup a => NonEmpty a -> a
joinAll (x :| []) = x
joinAll (x :| y : ys) = x <> joinAll (y :| ys)

stimesByDoubling :: (Integral b, Semigroup a) => b -> a -> a
stimesByDoubling n x
  | n <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
  | n == 1 = x
  | even n = stimesByDoubling (n `quot` 2) (x <> x)
  | otherwise = stimesByDoubling (n `quot` 2) (x <> x) <> x

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x = timesOr "stimesMonoid:" n mempty (stimesByDoubling n x)

stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x = timesOr "stimesIdempotentMonoid:" n mempty x

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x = if n <= 0 then errorWithoutStackTrace "stimesIdempotent: positive multiplier expected" else x

-- Chooses between the results for no copies and for some.
timesOr :: Integral b => String -> b -> a -> a -> a
timesOr caller n none several = case compare n 0 of
  LT -> errorWithoutStackTrace (caller ++ " negative multiplier")
  EQ -> none
  GT -> several

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs = timesOr "stimes: []," n [] (xs ++ stimes (n - 1) xs)

instance Monoid [a] where
  mempty = []

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes n optional = optional >>= \x -> timesOr "stimes: Maybe," n Nothing (Just (stimes n x))

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x
  stimes n x = if n <= 0 then stimesByDoubling n x else x

instance Semigroup b => Semigroup (a -> b) where
  (f <> g) x = f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup Ordering where
  EQ <> y = y
  x <> _ = x
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id
