-- The same maps, with each value evaluated as it is stored. A name defined here hides the lazy one.
module Data.Map.Strict
  ( module Data.Map.Lazy, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromDistinctAscList, insert, insertWith, insertWithKey
  , adjust, adjustWithKey, update, updateWithKey, alter, unionWith, unionWithKey, unionsWith
  , intersectionWith, intersectionWithKey, map, mapWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey
  , fromAscListWithKey, fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList
  , insertLookupWithKey, updateLookupWithKey, alterF, differenceWith, differenceWithKey
  , traverseWithKey, traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapEither, mapEitherWithKey
  , updateAt, updateMin, updateMax, updateMinWithKey, updateMaxWithKey
  ) where

import Chf.Base hiding (drop, filter, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take, toList)
import qualified Chf.Base as Base
import Chf.Map (Set)
import Chf.Tree (distinctUsing, fromListUsing, insertWith')
import Data.Map.Lazy
import qualified Data.Map.Lazy as Lazy

evaluated :: Map k a -> Map k a
evaluated tree = foldl' (\_ x -> x `seq` ()) () tree `seq` tree

forced :: Maybe a -> Maybe a
forced result = result >>= (Just $!)

singleton :: k -> a -> Map k a
singleton key !x = Lazy.singleton key x

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = evaluated . Lazy.fromSet f

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = fromListUsing insert [x `seq` pair | pair@(_, x) <- pairs]

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith combine = fromListWithKey (\_ -> combine)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey combine = Base.foldl' (\tree (key, x) -> insertWithKey combine key x tree) empty

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith combine = fromAscListWithKey (\_ -> combine)
fromDescListWith combine = fromDescListWithKey (\_ -> combine)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey combine = fromDistinctAscList . distinct combine
fromDescListWithKey combine = fromDistinctDescList . distinct combine

distinct :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
distinct combine = distinctUsing (\(key, new) (_, old) -> (,) key $! combine key new old)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = evaluated . Lazy.fromDistinctAscList
fromDistinctDescList = evaluated . Lazy.fromDistinctDescList

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !x tree = Lazy.insert key x tree

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith = insertWith'

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey combine key = insertWith (combine key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey combine key new tree = (,) (lookup key tree) $! insertWithKey combine key new tree

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (\_ -> f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = Lazy.updateWithKey (\key x -> Just $! f key x)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (\_ -> f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = Lazy.updateWithKey (\key -> forced . f key)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter change = Lazy.alter (forced . change)

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f = Lazy.updateLookupWithKey (\key -> forced . f key)

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF change = Lazy.alterF (fmap forced . change)

updateAt :: HasCallStack => (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = Lazy.updateAt (\key -> forced . f key)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = Lazy.updateMin (forced . f)
updateMax f = Lazy.updateMax (forced . f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f = Lazy.updateMinWithKey (\key -> forced . f key)
updateMaxWithKey f = Lazy.updateMaxWithKey (\key -> forced . f key)

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith combine = differenceWithKey (\_ -> combine)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey combine = Lazy.differenceWithKey (\key x -> forced . combine key x)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith combine = unionWithKey (\_ -> combine)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey combine = mergeWithKey (\key x y -> Just $! combine key x y) id id

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith combine = Base.foldl' (unionWith combine) empty

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith combine = intersectionWithKey (\_ -> combine)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey combine first second = evaluated (Lazy.intersectionWithKey combine first second)

map :: (a -> b) -> Map k a -> Map k b
map f = evaluated . Lazy.map f

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = evaluated . Lazy.mapWithKey f

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f tree = fromListWith combine [(f key, x) | (key, x) <- toList tree]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = evaluated . Lazy.mapMaybe f

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = evaluated . Lazy.mapMaybeWithKey f

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree =
  case Lazy.mapEitherWithKey f tree of (lefts, rights) -> ((,) $! evaluated lefts) $! evaluated rights

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f = fmap evaluated . Lazy.traverseWithKey f

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap evaluated . Lazy.traverseMaybeWithKey f

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start = evaluatedSecond . Lazy.mapAccumWithKey f start
mapAccumRWithKey f start = evaluatedSecond . Lazy.mapAccumRWithKey f start

evaluatedSecond :: (s, Map k a) -> (s, Map k a)
evaluatedSecond (state, tree) = (,) state $! evaluated tree
