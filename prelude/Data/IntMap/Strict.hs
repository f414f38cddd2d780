-- The same maps, with each value evaluated as it is stored. A name defined here hides the lazy one.
module Data.IntMap.Strict
  ( module Data.IntMap.Lazy, singleton, fromSet, fromList, fromAscList, fromDistinctAscList, fromDescList
  , fromDistinctDescList, fromListWith, fromAscListWith, fromDescListWith, fromListWithKey, fromAscListWithKey
  , fromDescListWithKey, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update
  , updateWithKey, updateAt, alter, alterF, unionWith, unionWithKey, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey, mapAccum
  , mapAccumWithKey, mapAccumRWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey
  , updateMin, updateMax, updateMinWithKey, updateMaxWithKey, updateLookupWithKey, unionsWith, mergeWithKey
  ) where

import Chf.Base hiding (drop, filter, fold, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.IntKeyed
import Data.IntMap.Lazy
import qualified Data.Map.Strict as Strict

singleton :: Key -> a -> IntMap a
singleton key x = IntMap (Strict.singleton key x)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet inner) = IntMap (Strict.fromSet f inner)

fromList, fromAscList, fromDistinctAscList, fromDescList, fromDistinctDescList :: [(Key, a)] -> IntMap a
fromList items = IntMap (Strict.fromList items)
fromAscList items = IntMap (Strict.fromAscList items)
fromDistinctAscList items = IntMap (Strict.fromDistinctAscList items)
fromDescList items = IntMap (Strict.fromDescList items)
fromDistinctDescList items = IntMap (Strict.fromDistinctDescList items)

fromListWith, fromAscListWith, fromDescListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f items = IntMap (Strict.fromListWith f items)
fromAscListWith f items = IntMap (Strict.fromAscListWith f items)
fromDescListWith f items = IntMap (Strict.fromDescListWith f items)

fromListWithKey, fromAscListWithKey, fromDescListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f items = IntMap (Strict.fromListWithKey f items)
fromAscListWithKey f items = IntMap (Strict.fromAscListWithKey f items)
fromDescListWithKey f items = IntMap (Strict.fromDescListWithKey f items)

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap inner) = IntMap (Strict.insert key x inner)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap inner) = IntMap (Strict.insertWith f key x inner)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap inner) = IntMap (Strict.insertWithKey f key x inner)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap inner) = fmap IntMap (Strict.insertLookupWithKey f key x inner)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap inner) = IntMap (Strict.adjust f key inner)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap inner) = IntMap (Strict.adjustWithKey f key inner)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap inner) = IntMap (Strict.update f key inner)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap inner) = IntMap (Strict.updateWithKey f key inner)

updateAt :: HasCallStack => (Key -> a -> Maybe a) -> Int -> IntMap a -> IntMap a
updateAt f n (IntMap inner) = IntMap (Strict.updateAt f n inner)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap inner) = IntMap (Strict.alter f key inner)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key table = fmap (\new -> alter (\_ -> new) key table) (f (lookup key table))

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap first) (IntMap second) = IntMap (Strict.unionWith f first second)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap first) (IntMap second) = IntMap (Strict.unionWithKey f first second)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap first) (IntMap second) = IntMap (Strict.differenceWith f first second)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap first) (IntMap second) = IntMap (Strict.differenceWithKey f first second)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap first) (IntMap second) = IntMap (Strict.intersectionWith f first second)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap first) (IntMap second) = IntMap (Strict.intersectionWithKey f first second)

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap inner) = IntMap (Strict.map f inner)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap inner) = IntMap (Strict.mapWithKey f inner)

traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f (IntMap inner) = fmap IntMap (Strict.traverseWithKey f inner)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap inner) = fmap IntMap (Strict.traverseMaybeWithKey f inner)

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f = accumulating Strict.mapAccumWithKey f
mapAccumRWithKey f = accumulating Strict.mapAccumRWithKey f

-- Unlike Map's, they evaluate each accumulator too.
accumulating :: ((s -> Key -> a -> (s, b)) -> s -> Strict.Map Key a -> (s, Strict.Map Key b))
  -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
accumulating walk f start (IntMap inner) = settled (fmap IntMap (walk (\state key -> settled . f state key) start inner))

settled :: (s, a) -> (s, a)
settled result = fst result `seq` result

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap inner) = IntMap (Strict.mapKeysWith f g inner)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap inner) = IntMap (Strict.mapMaybe f inner)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap inner) = IntMap (Strict.mapMaybeWithKey f inner)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap inner) = both (Strict.mapEither f inner)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap inner) = both (Strict.mapEitherWithKey f inner)

updateMin, updateMax :: HasCallStack => (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: HasCallStack => (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f table = IntMap (Strict.updateMinWithKey f (inhabited "updateMinWithKey Nil" table))
updateMaxWithKey f table = IntMap (Strict.updateMaxWithKey f (inhabited "updateMaxWithKey Nil" table))

-- Unlike Map's, it gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key table = strictPair (lookup key table) (updateWithKey f key table)

unionsWith :: Foldable t => (a -> a -> a) -> t (IntMap a) -> IntMap a
unionsWith f = Base.foldl' (unionWith f) empty

mergeWithKey :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond (IntMap first) (IntMap second) =
  IntMap (Strict.mergeWithKey (\key x y -> f key x y >>= (Just $!)) (onTree onlyFirst) (onTree onlySecond) first second)
