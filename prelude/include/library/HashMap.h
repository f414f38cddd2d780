-- The functions of a hash map that store values, each of which goes through `stored`.

singleton :: Hashable k => k -> v -> HashMap k v
singleton key x = maybe Vacant (Trie.singleton key) (stored x)

insert :: (Eq k, Hashable k) => k -> v -> HashMap k v -> HashMap k v
insert key x = Trie.alterWith (\_ -> fmap ((,) key) (stored x)) key

insertWith :: (Eq k, Hashable k) => (v -> v -> v) -> k -> v -> HashMap k v -> HashMap k v
insertWith combine key x = Trie.alterWith (fmap ((,) key) . maybe (stored x) (\(_, old) -> stored (combine x old))) key

adjust :: (Eq k, Hashable k) => (v -> v) -> k -> HashMap k v -> HashMap k v
adjust f = update (Just . f)

update :: (Eq k, Hashable k) => (v -> Maybe v) -> k -> HashMap k v -> HashMap k v
update f = alter (>>= f)

alter :: (Eq k, Hashable k) => (Maybe v -> Maybe v) -> k -> HashMap k v -> HashMap k v
alter f key = Trie.alterWith (\found -> fmap ((,) key) (f (fmap snd found) >>= stored)) key

alterF :: (Functor f, Eq k, Hashable k) => (Maybe v -> f (Maybe v)) -> k -> HashMap k v -> f (HashMap k v)
alterF f !key tree = fmap (\result -> alter (const result) key tree) (f (Trie.lookup key tree))

unionWith :: (Eq k, Hashable k) => (v -> v -> v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWith = unionWithKey . const

unionWithKey :: (Eq k, Hashable k) => (k -> v -> v -> v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWithKey combine = Trie.unionWithKey (\key x y -> stored (combine key x y))

map :: (a -> b) -> HashMap k a -> HashMap k b
map = mapWithKey . const

mapWithKey :: (k -> a -> b) -> HashMap k a -> HashMap k b
mapWithKey f = Trie.mapMaybeWithKey (\key x -> stored (f key x))

mapMaybe :: (a -> Maybe b) -> HashMap k a -> HashMap k b
mapMaybe = mapMaybeWithKey . const

mapMaybeWithKey :: (k -> a -> Maybe b) -> HashMap k a -> HashMap k b
mapMaybeWithKey f = Trie.mapMaybeWithKey (\key x -> f key x >>= stored)

traverseWithKey :: Applicative f => (k -> a -> f b) -> HashMap k a -> f (HashMap k b)
traverseWithKey f = fmap (map id) . Trie.traverseWithKey f

differenceWith :: (Eq k, Hashable k) => (v -> w -> Maybe v) -> HashMap k v -> HashMap k w -> HashMap k v
differenceWith f one other =
  Trie.mapMaybeWithKey (\key x -> maybe (Just x) (\y -> f x y >>= stored) (Trie.lookup key other)) one

intersectionWith :: (Eq k, Hashable k) => (a -> b -> c) -> HashMap k a -> HashMap k b -> HashMap k c
intersectionWith = intersectionWithKey . const

intersectionWithKey :: (Eq k, Hashable k) => (k -> a -> b -> c) -> HashMap k a -> HashMap k b -> HashMap k c
intersectionWithKey f one other = mapMaybeWithKey (\key x -> fmap (f key x) (Trie.lookup key other)) one

fromList :: (Eq k, Hashable k) => [(k, v)] -> HashMap k v
fromList = Base.foldl' (\tree (key, x) -> insert key x tree) Vacant

fromListWith :: (Eq k, Hashable k) => (v -> v -> v) -> [(k, v)] -> HashMap k v
fromListWith = fromListWithKey . const

fromListWithKey :: (Eq k, Hashable k) => (k -> v -> v -> v) -> [(k, v)] -> HashMap k v
fromListWithKey combine = Base.foldl' (\tree (key, x) -> insertWith (combine key) key x tree) Vacant
