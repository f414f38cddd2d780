-- Hash maps as crit-bit trees. Bits are ranked so that entries come in the order of unordered-containers 0.2.17:
-- by the lowest five bits of the hash, then by the next five, and so on.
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
  -- The first bit in which the hashes differ, as a mask. Neither side is vacant.
  | Fork !Int !(HashMap k v) !(HashMap k v)

newtype HashSet a = HashSet (HashMap a ()) deriving (Eq, NFData, Hashable)

-- Sixty bits, which fit in a word that needs no allocation.
hashOf :: Hashable k => k -> Int
hashOf key = primIntAnd (hash key) 0xfffffffffffffff

singleton :: Hashable k => k -> v -> HashMap k v
singleton key x = Leaf (hashOf key) key x []

nearest :: Int -> HashMap k v -> HashMap k v
nearest !code (Fork mask clear set) = nearest code (if primIntAnd code mask == 0 then clear else set)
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

-- The mask of the first in rank of the bits that are set.
firstBit :: Int -> Int
firstBit bits = digit 31
  where
    digit !mask = if primIntAnd bits mask == 0 then digit (primIntShift mask 5) else highest (primIntAnd bits mask)
    highest !some = let fewer = primIntAnd some (some - 1) in if fewer == 0 then some else highest fewer

-- Of two equal keys the function gets the one in the map, and gives the entry to keep.
alterWith :: (Eq k, Hashable k) => (Maybe (k, v) -> Maybe (k, v)) -> k -> HashMap k v -> HashMap k v
alterWith change !wanted tree = case nearest code tree of
  Leaf own _ _ _
    | own == code -> replace tree
    | Just (key, x) <- change Nothing -> graft (firstBit (primIntXor own code)) (Leaf code key x []) tree
    | otherwise -> tree
  _ -> leafOf code (Base.toList (change Nothing))
  where
    !code = hashOf wanted
    replace (Fork mask clear set)
      | primIntAnd code mask == 0 = fork mask (replace clear) set
      | otherwise = fork mask clear (replace set)
    replace (Leaf _ key x others) = leafOf code (among ((key, x) : others))
    replace Vacant = Vacant
    among [] = Base.toList (change Nothing)
    among (entry : rest)
      | wanted == fst entry = maybe rest (: rest) (change (Just entry))
      | otherwise = let !later = among rest in entry : later
    graft critical leaf (Fork mask clear set) | firstBit (primIntOr mask critical) == mask =
      if primIntAnd code mask == 0 then Fork mask (graft critical leaf clear) set
      else Fork mask clear (graft critical leaf set)
    graft critical leaf rest =
      if primIntAnd code critical == 0 then Fork critical leaf rest else Fork critical rest leaf

leafOf :: Int -> [(k, v)] -> HashMap k v
leafOf _ [] = Vacant
leafOf code ((key, x) : others) = length others `seq` Leaf code key x others

fork :: Int -> HashMap k v -> HashMap k v -> HashMap k v
fork _ Vacant set = set
fork _ clear Vacant = clear
fork mask clear set = Fork mask clear set

mapMaybeWithKey :: (k -> a -> Maybe b) -> HashMap k a -> HashMap k b
mapMaybeWithKey _ Vacant = Vacant
mapMaybeWithKey f (Leaf code key x others) = leafOf code [(k, z) | (k, y) <- (key, x) : others, Just z <- [f k y]]
mapMaybeWithKey f (Fork mask clear set) = fork mask (mapMaybeWithKey f clear) (mapMaybeWithKey f set)

traverseWithKey :: Applicative f => (k -> a -> f b) -> HashMap k a -> f (HashMap k b)
traverseWithKey _ Vacant = pure Vacant
traverseWithKey f (Leaf code key x others) =
  fmap (leafOf code) (traverse (\(k, y) -> fmap ((,) k) (f k y)) ((key, x) : others))
traverseWithKey f (Fork mask clear set) = liftA2 (Fork mask) (traverseWithKey f clear) (traverseWithKey f set)

foldrWithKey :: (k -> v -> a -> a) -> a -> HashMap k v -> a
foldrWithKey _ end Vacant = end
foldrWithKey f end (Leaf _ key x others) = f key x (foldr (uncurry f) end others)
foldrWithKey f end (Fork _ clear set) = foldrWithKey f (foldrWithKey f end set) clear

foldlWithKey' :: (a -> k -> v -> a) -> a -> HashMap k v -> a
foldlWithKey' _ !done Vacant = done
foldlWithKey' f done (Leaf _ key x others) = foldl' (uncurry . f) (f done key x) others
foldlWithKey' f done (Fork _ clear set) = foldlWithKey' f (foldlWithKey' f done clear) set

toList :: HashMap k v -> [(k, v)]
toList = foldrWithKey (\key x rest -> (key, x) : rest) []

-- Entries with one hash may come in any order.
instance (Eq k, Eq v) => Eq (HashMap k v) where
  Vacant == Vacant = True
  one@(Leaf code _ _ others) == other@(Leaf code' _ _ others') =
    code == code' && length others == length others' && all (`elem` toList other) (toList one)
  Fork mask clear set == Fork mask' clear' set' = mask == mask' && clear == clear' && set == set'
  _ == _ = False

instance (Ord k, Ord v) => Ord (HashMap k v) where
  compare one other = compare (leaves one []) (leaves other [])
    where
      leaves Vacant rest = rest
      leaves leaf@(Leaf code _ _ others) rest = (not (null others), code, length others, sort (toList leaf)) : rest
      leaves (Fork _ clear set) rest = leaves clear (leaves set rest)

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
  hashWithSalt salt (Fork _ clear set) = salt `hashWithSalt` clear `hashWithSalt` set
