-- The arrays `ARRAY` and `MUTABLE` of the package primitive. `NAMED(x)` puts the array's name after x.

newtype ARRAY a = ARRAY (Vector a)
  deriving newtype (Eq, Ord, Semigroup, Monoid, NFData, Functor, Applicative, Monad, Foldable)
  deriving (Traversable)

newtype MUTABLE s a = MUTABLE (MVector s a)

instance Show a => Show (ARRAY a) where
  showsPrec precedence items =
    showParen (precedence > 10) (showString "fromListN " . shows (length items) . showChar ' ' . shows (toList items))

instance Eq (MUTABLE s a) where
  MUTABLE one == MUTABLE other = sameStore (storeOf one) (storeOf other)

NAMED(new) :: PrimMonad m => Int -> a -> m (MUTABLE (PrimState m) a)
NAMED(new) count = fmap MUTABLE . Mutable.replicate count

NAMED(read) :: PrimMonad m => MUTABLE (PrimState m) a -> Int -> m a
NAMED(read) (MUTABLE vector) = Mutable.read vector

NAMED(write) :: PrimMonad m => MUTABLE (PrimState m) a -> Int -> a -> m ()
NAMED(write) (MUTABLE vector) = Mutable.write vector

NAMED(index) :: ARRAY a -> Int -> a
NAMED(index) (ARRAY vector) = (vector Vector.!)

NAMED(freeze) :: PrimMonad m => MUTABLE (PrimState m) a -> Int -> Int -> m (ARRAY a)
NAMED(freeze) (MUTABLE vector) first count = fmap ARRAY (Vector.freeze (Mutable.slice first count vector))

NAMED(unsafeFreeze) :: PrimMonad m => MUTABLE (PrimState m) a -> m (ARRAY a)
NAMED(unsafeFreeze) (MUTABLE vector) = fmap ARRAY (Vector.freeze vector)

NAMED(thaw) :: PrimMonad m => ARRAY a -> Int -> Int -> m (MUTABLE (PrimState m) a)
NAMED(thaw) items first = NAMED(unsafeThaw) . NAMED(clone) items first

NAMED(unsafeThaw) :: PrimMonad m => ARRAY a -> m (MUTABLE (PrimState m) a)
NAMED(unsafeThaw) (ARRAY vector) = fmap MUTABLE (Vector.thaw vector)

NAMED(copy) :: PrimMonad m => MUTABLE (PrimState m) a -> Int -> ARRAY a -> Int -> Int -> m ()
NAMED(copy) (MUTABLE target) at (ARRAY source) first count =
  Vector.copy (Mutable.slice at count target) (Vector.slice first count source)

NAMED(clone) :: ARRAY a -> Int -> Int -> ARRAY a
NAMED(clone) (ARRAY vector) first count = ARRAY (Vector.slice first count vector)

NAMED(sizeof) :: ARRAY a -> Int
NAMED(sizeof) = length

NAMED(empty) :: ARRAY a
NAMED(empty) = mempty

NAMED(run) :: (forall s. ST s (MUTABLE s a)) -> ARRAY a
NAMED(run) build = runST (build >>= NAMED(unsafeFreeze))

NAMED_MUTABLE(copy) :: PrimMonad m => MUTABLE (PrimState m) a -> Int -> MUTABLE (PrimState m) a -> Int -> Int -> m ()
NAMED_MUTABLE(copy) (MUTABLE target) at (MUTABLE source) first count =
  Mutable.move (Mutable.slice at count target) (Mutable.slice first count source)

NAMED_MUTABLE(clone) :: PrimMonad m => MUTABLE (PrimState m) a -> Int -> Int -> m (MUTABLE (PrimState m) a)
NAMED_MUTABLE(clone) (MUTABLE vector) first count = fmap MUTABLE (Mutable.clone (Mutable.slice first count vector))

NAMED_MUTABLE(sizeof) :: MUTABLE s a -> Int
NAMED_MUTABLE(sizeof) (MUTABLE vector) = Mutable.length vector
