-- Hash maps as Bagwell's array-mapped tries. Entries come in the order of unordered-containers 0.2.17: by the lowest
-- five bits of the hash, then by the next five, and so on.
module Chf.HashTrie
  ( HashMap (..), HashSet (..), singleton, lookup, alterWith, unionWithKey, mapMaybeWithKey, traverseWithKey
  , foldrWithKey, foldlWithKey', toList, isSoleKey
  ) where

import Chf.Base hiding (lookup, toList)
import qualified Chf.Base as Base
import Chf.NormalForm
import Data.Hashable
import Data.List (sort)

data HashMap k v
  = Vacant
  -- A hash, an entry, and the later entries with the same hash.
  | Leaf !Int !k v ![(k, v)]
  -- Which values of the next five bits occur, and an evaluated child for each. No child is vacant, and an only child
  -- is no leaf, so the keys decide the shape.
  | Branch !Int !(PrimArray (HashMap k v))

newtype HashSet a = HashSet (HashMap a ()) deriving (Eq, NFData, Hashable)

-- Sixty bits, which fit in a word that needs no allocation.
hashOf :: Hashable k => k -> Int
hashOf key = primIntAnd (hash key) 0xfffffffffffffff

singleton :: Hashable k => k -> v -> HashMap k v
singleton key x = Leaf (hashOf key) key x []

-- The bit of a branch for what is left of a hash.
bitFor :: Int -> Int
bitFor code = primIntShift 1 (primIntAnd code 31)

below :: Int -> Int
below code = primIntShift code (-5)

-- Among the children.
placeOf :: Int -> Int -> Int
placeOf present bit = primIntCountBits 0 (primIntAnd present (bit - 1))

childrenOf :: Int -> PrimArray a -> [a]
childrenOf present children = go 0
  where go at = if at < primIntCountBits 0 present then let !child = primArrayIndex children at in child : go (at + 1) else []

nearest :: Int -> HashMap k v -> HashMap k v
nearest !code (Branch present children)
  | primIntAnd present bit == 0 = Vacant
  | otherwise = nearest (below code) (primArrayIndex children (placeOf present bit))
  where !bit = bitFor code
nearest _ end = end

lookup :: (Eq k, Hashable k) => k -> HashMap k v -> Maybe v
lookup !wanted tree = let !code = hashOf wanted in case nearest code tree of
  Leaf own key x others | own == code -> if wanted == key then Just x else Base.lookup wanted others
  _ -> Nothing

-- Whether the key is there, and no other has its hash.
isSoleKey :: (Eq k, Hashable k) => k -> HashMap k v -> Bool
isSoleKey !wanted tree = let !code = hashOf wanted in case nearest code tree of
  Leaf own key _ [] -> own == code && wanted == key
  _ -> False

-- Of two equal keys the function gets the one in the map, and gives the entry to keep.
alterWith :: (Eq k, Hashable k) => (Maybe (k, v) -> Maybe (k, v)) -> k -> HashMap k v -> HashMap k v
alterWith change !wanted = go 0
  where
    !code = hashOf wanted
    go !depth tree = case tree of
      Branch present children
        | primIntAnd present bit == 0 -> case change Nothing of
            Nothing -> tree
            Just (key, x) -> let !leaf = Leaf code key x [] in Branch (primIntOr present bit) (primArrayInsert children at leaf)
        | otherwise -> withChild present children bit at (go (depth + 5) (primArrayIndex children at))
        where
          !bit = bitFor (primIntShift code (negate depth))
          !at = placeOf present bit
      Leaf own key x others
        | own /= code -> maybe tree (\(new, y) -> apart depth own tree code (Leaf code new y [])) (change Nothing)
        | null others, wanted == key -> maybe Vacant (\(kept, y) -> Leaf code kept y []) (change (Just (key, x)))
        | otherwise -> leafOf code (among ((key, x) : others))
      Vacant -> leafOf code (among [])
    among [] = Base.toList (change Nothing)
    among (entry : rest)
      | wanted == fst entry = maybe rest (: rest) (change (Just entry))
      | otherwise = let !later = among rest in entry : later

withChild :: Int -> PrimArray (HashMap k v) -> Int -> Int -> HashMap k v -> HashMap k v
withChild present children bit at child = case child of
  Vacant | present == bit -> Vacant
         | otherwise -> branch (primIntXor present bit) (primArrayRemove children at)
  _ -> branch present (primArrayReplace children at child)

branch :: Int -> PrimArray (HashMap k v) -> HashMap k v
branch !present !children
  | primIntAnd present (present - 1) == 0, leaf@Leaf {} <- primArrayIndex children 0 = leaf
  | otherwise = Branch present children

-- Two leaves with different hashes, at that depth.
apart :: Int -> Int -> HashMap k v -> Int -> HashMap k v -> HashMap k v
apart depth code !one code' !other = case compare bit bit' of
  LT -> Branch (bit + bit') (primArrayFromList 2 [one, other])
  GT -> Branch (bit + bit') (primArrayFromList 2 [other, one])
  EQ -> let !child = apart (depth + 5) code one code' other in Branch bit (primArrayFromList 1 [child])
  where
    bit = bitFor (primIntShift code (negate depth))
    bit' = bitFor (primIntShift code' (negate depth))

leafOf :: Int -> [(k, v)] -> HashMap k v
leafOf _ [] = Vacant
leafOf code ((key, x) : others) = length others `seq` Leaf code key x others

-- From a new child, which may be vacant, for each that a branch had.
rebuilt :: Int -> [HashMap k v] -> HashMap k v
rebuilt = go 0 0 []
  where
    go :: Int -> Int -> [HashMap k v] -> Int -> [HashMap k v] -> HashMap k v
    go !count !present kept !left (child : rest) = case child of
      Vacant -> go count present kept later rest
      _ -> go (count + 1) (present + left - later) (child : kept) later rest
      where later = primIntAnd left (left - 1)
    go count present kept _ [] = if count == 0 then Vacant else branch present (primArrayFromList count (reverse kept))

mapMaybeWithKey :: (k -> a -> Maybe b) -> HashMap k a -> HashMap k b
mapMaybeWithKey _ Vacant = Vacant
mapMaybeWithKey f (Leaf code key x others) = leafOf code [(k, z) | (k, y) <- (key, x) : others, Just z <- [f k y]]
mapMaybeWithKey f (Branch present children) = rebuilt present (map (mapMaybeWithKey f) (childrenOf present children))

traverseWithKey :: Applicative f => (k -> a -> f b) -> HashMap k a -> f (HashMap k b)
traverseWithKey _ Vacant = pure Vacant
traverseWithKey f (Leaf code key x others) =
  fmap (leafOf code) (traverse (\(k, y) -> fmap ((,) k) (f k y)) ((key, x) : others))
traverseWithKey f (Branch present children) =
  fmap (rebuilt present) (traverse (traverseWithKey f) (childrenOf present children))

foldrWithKey :: (k -> v -> a -> a) -> a -> HashMap k v -> a
foldrWithKey _ end Vacant = end
foldrWithKey f end (Leaf _ key x others) = f key x (foldr (uncurry f) end others)
foldrWithKey f end (Branch present children) = foldr (flip (foldrWithKey f)) end (childrenOf present children)

foldlWithKey' :: (a -> k -> v -> a) -> a -> HashMap k v -> a
foldlWithKey' _ !done Vacant = done
foldlWithKey' f done (Leaf _ key x others) = foldl' (uncurry . f) (f done key x) others
foldlWithKey' f done (Branch present children) = foldl' (foldlWithKey' f) done (childrenOf present children)

toList :: HashMap k v -> [(k, v)]
toList = foldrWithKey (\key x rest -> (key, x) : rest) []

-- Entries with one hash may come in any order.
instance (Eq k, Eq v) => Eq (HashMap k v) where
  Vacant == Vacant = True
  one@(Leaf code _ _ others) == other@(Leaf code' _ _ others') =
    code == code' && length others == length others' && all (`elem` toList other) (toList one)
  Branch present children == Branch present' children' =
    present == present' && childrenOf present children == childrenOf present children'
  _ == _ = False

instance (Ord k, Ord v) => Ord (HashMap k v) where
  compare one other = compare (leaves one []) (leaves other [])
    where
      leaves Vacant rest = rest
      leaves leaf@(Leaf code _ _ others) rest = (not (null others), code, length others, sort (toList leaf)) : rest
      leaves (Branch present children) rest = foldr leaves rest (childrenOf present children)

deriving newtype instance Ord a => Ord (HashSet a)

instance (Show k, Show v) => Show (HashMap k v) where
  showsPrec precedence tree = showParen (precedence > 10) (showString "fromList " . shows (toList tree))

instance Show a => Show (HashSet a) where
  showsPrec precedence set = showParen (precedence > 10) (showString "fromList " . shows (Base.toList set))

instance (Eq k, Hashable k, Read k, Read v) => Read (HashMap k v) where
  readsPrec precedence = readParen (precedence > 10) $ \text ->
    [(foldl' add Vacant entries, after) | ("fromList", rest) <- lex text, (entries, after) <- readList rest]
    where add tree entry = alterWith (const (Just entry)) (fst entry) tree

instance (Eq a, Hashable a, Read a) => Read (HashSet a) where
  readsPrec precedence = readParen (precedence > 10) $ \text ->
    [(HashSet (mconcat [singleton x () | x <- items]), after)
    | ("fromList", rest) <- lex text, (items, after) <- reads rest]

-- The entries of the smaller map are added to the larger. The function gets the first map's value first.
unionWithKey :: (Eq k, Hashable k) => (k -> v -> v -> Maybe v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWithKey combine one other
  | isShorter (toList one) (toList other) = foldlWithKey' (add both) other one
  | otherwise = foldlWithKey' (add (flip both)) one other
  where
    add join tree key x = alterWith (maybe (Just (key, x)) (join (key, x))) key tree
    both (key, x) (_, y) = fmap ((,) key) (combine key x y)
    isShorter (_ : xs) (_ : ys) = isShorter xs ys
    isShorter _ ys = not (null ys)

instance (Eq k, Hashable k) => Semigroup (HashMap k v) where
  (<>) = unionWithKey (\_ x _ -> Just x)
  stimes count tree = case compare count 0 of
    LT -> errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
    EQ -> Vacant
    GT -> tree

instance (Eq k, Hashable k) => Monoid (HashMap k v) where
  mempty = Vacant
  mconcat = foldl' (<>) Vacant

deriving newtype instance (Eq a, Hashable a) => Semigroup (HashSet a)
deriving newtype instance (Eq a, Hashable a) => Monoid (HashSet a)

instance Functor (HashMap k) where
  fmap f = mapMaybeWithKey (\_ x -> Just (f x))

instance Foldable (HashMap k) where
  foldr f = foldrWithKey (const f)
  foldl' f = foldlWithKey' (\done _ x -> f done x)
  length = foldlWithKey' (\count _ _ -> count + 1) 0

instance Foldable HashSet where
  foldr f end (HashSet tree) = foldrWithKey (\x _ -> f x) end tree
  foldl' f start (HashSet tree) = foldlWithKey' (\done x _ -> f done x) start tree

instance Traversable (HashMap k) where
  traverse f = traverseWithKey (const f)

instance (NFData k, NFData v) => NFData (HashMap k v) where
  rnf = foldrWithKey (\key x rest -> rnf key `seq` rnf x `seq` rest) ()

instance (Hashable k, Hashable v) => Hashable (HashMap k v) where
  hashWithSalt salt Vacant = salt
  hashWithSalt salt (Leaf _ key x []) = salt `hashWithSalt` hash key `hashWithSalt` x
  hashWithSalt salt leaf@(Leaf _ key _ _) = foldl' hashWithSalt start (sort (map (hashWithSalt start) (toList leaf)))
    where start = hashWithSalt salt (hash key)
  hashWithSalt salt (Branch present children) = foldl' hashWithSalt salt (childrenOf present children)
