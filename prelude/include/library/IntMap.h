-- What stores a value in an IntMap. `Map` names the lazy or the strict maps, which do the work.

singleton :: Key -> a -> IntMap a
singleton key x = IntMap (Map.singleton key x)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet inner) = IntMap (Map.fromSet f inner)

fromList, fromAscList, fromDistinctAscList, fromDescList, fromDistinctDescList :: [(Key, a)] -> IntMap a
fromList items = IntMap (Map.fromList items)
fromAscList items = IntMap (Map.fromAscList items)
fromDistinctAscList items = IntMap (Map.fromDistinctAscList items)
fromDescList items = IntMap (Map.fromDescList items)
fromDistinctDescList items = IntMap (Map.fromDistinctDescList items)

fromListWith, fromAscListWith, fromDescListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f items = IntMap (Map.fromListWith f items)
fromAscListWith f items = IntMap (Map.fromAscListWith f items)
fromDescListWith f items = IntMap (Map.fromDescListWith f items)

fromListWithKey, fromAscListWithKey, fromDescListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f items = IntMap (Map.fromListWithKey f items)
fromAscListWithKey f items = IntMap (Map.fromAscListWithKey f items)
fromDescListWithKey f items = IntMap (Map.fromDescListWithKey f items)

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap inner) = IntMap (Map.insert key x inner)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap inner) = IntMap (Map.insertWith f key x inner)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap inner) = IntMap (Map.insertWithKey f key x inner)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap inner) = fmap IntMap (Map.insertLookupWithKey f key x inner)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap inner) = IntMap (Map.adjust f key inner)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap inner) = IntMap (Map.adjustWithKey f key inner)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap inner) = IntMap (Map.update f key inner)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap inner) = IntMap (Map.updateWithKey f key inner)

updateAt :: HasCallStack => (Key -> a -> Maybe a) -> Int -> IntMap a -> IntMap a
updateAt f n (IntMap inner) = IntMap (Map.updateAt f n inner)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap inner) = IntMap (Map.alter f key inner)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key table = fmap (\new -> alter (\_ -> new) key table) (f (lookup key table))

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap first) (IntMap second) = IntMap (Map.unionWith f first second)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap first) (IntMap second) = IntMap (Map.unionWithKey f first second)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap first) (IntMap second) = IntMap (Map.differenceWith f first second)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap first) (IntMap second) = IntMap (Map.differenceWithKey f first second)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap first) (IntMap second) = IntMap (Map.intersectionWith f first second)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap first) (IntMap second) = IntMap (Map.intersectionWithKey f first second)

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap inner) = IntMap (Map.map f inner)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap inner) = IntMap (Map.mapWithKey f inner)

traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f (IntMap inner) = fmap IntMap (Map.traverseWithKey f inner)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap inner) = fmap IntMap (Map.traverseMaybeWithKey f inner)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap inner) = IntMap (Map.mapKeysWith f g inner)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap inner) = IntMap (Map.mapMaybe f inner)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap inner) = IntMap (Map.mapMaybeWithKey f inner)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap inner) = both (Map.mapEither f inner)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap inner) = both (Map.mapEitherWithKey f inner)

updateMin, updateMax :: HasCallStack => (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: HasCallStack => (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f table = IntMap (Map.updateMinWithKey f (inhabited "updateMinWithKey Nil" table))
updateMaxWithKey f table = IntMap (Map.updateMaxWithKey f (inhabited "updateMaxWithKey Nil" table))

-- Unlike Map's, it gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key table = strictPair (lookup key table) (updateWithKey f key table)

unionsWith :: Foldable t => (a -> a -> a) -> t (IntMap a) -> IntMap a
unionsWith f = Base.foldl' (unionWith f) empty
