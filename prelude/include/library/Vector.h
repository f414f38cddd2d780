-- The functions of an immutable `VECTOR`, whose mutable form is `MUTABLE`. Elements must be `Stored`.

infixl 9 !, !?
infixr 5 ++

widthIn :: Stored a => VECTOR a -> Int
widthIn items = case packingOf items of Packing _ width -> width

layoutIn :: Stored a => VECTOR a -> Layout
layoutIn items = case packingOf items of Packing layout _ -> layout

failure :: String -> String -> a
failure function reason = errorWithoutStackTrace (List.concat ["Data.Vector.Generic.", function, ": ", reason])

toList :: Stored a => VECTOR a -> [a]
toList vector = unpackSlice (layoutIn vector) (sliceOf vector) []

fromList :: Stored a => [a] -> VECTOR a
fromList items = vector
  where vector = onSlice (packSlice (layoutIn vector) (List.foldr (\x rest -> settleFor vector x (x : rest)) [] items))

fromListN :: Stored a => Int -> [a] -> VECTOR a
fromListN count = fromList . List.take count

asList :: (Stored a, Stored b) => ([a] -> [b]) -> VECTOR a -> VECTOR b
asList f = fromList . f . toList

withIndices :: Stored a => VECTOR a -> [(Int, a)]
withIndices = List.zip [0 ..] . toList

backwards :: Stored a => VECTOR a -> [a]
backwards vector = List.map (vector !) [length vector - 1, length vector - 2 .. 0]

length :: Stored a => VECTOR a -> Int
length vector = sliceLength (sliceOf vector) `quot` widthIn vector

null :: Stored a => VECTOR a -> Bool
null vector = sliceLength (sliceOf vector) == 0

(!?) :: Stored a => VECTOR a -> Int -> Maybe a
vector !? at = if 0 <= at && at < length vector then settleFor vector x (Just x) else Nothing
  where x = vector ! at

(!), unsafeIndex :: Stored a => VECTOR a -> Int -> a
vector ! at
  | 0 <= at && at < size && offset < size = elementAt (layoutIn vector) (sliceOf vector) offset
  | otherwise = failure "(!)" ("index out of bounds " <> show (at, length vector))
  where
    !size = sliceLength (sliceOf vector)
    !offset = at * widthIn vector
unsafeIndex = (!)

head, last, unsafeHead, unsafeLast :: Stored a => VECTOR a -> a
head vector = vector ! 0
last vector = vector ! (length vector - 1)
unsafeHead = head
unsafeLast = last

indexM, unsafeIndexM :: (Stored a, Monad m) => VECTOR a -> Int -> m a
indexM vector at = maybe (return $! vector ! at) return (vector !? at)
unsafeIndexM = indexM

headM, lastM, unsafeHeadM, unsafeLastM :: (Stored a, Monad m) => VECTOR a -> m a
headM vector = indexM vector 0
lastM vector = indexM vector (length vector - 1)
unsafeHeadM = headM
unsafeLastM = lastM

slice, unsafeSlice :: Stored a => Int -> Int -> VECTOR a -> VECTOR a
slice first count vector
  | first < 0 || count < 0 || count > length vector - first =
      failure "slice" ("invalid slice " <> show (first, count, length vector))
  | otherwise = onSlice (takeSlice (count * widthIn vector) (dropSlice (first * widthIn vector) (sliceOf vector)))
unsafeSlice = slice

init, tail, unsafeInit, unsafeTail, force, reverse :: Stored a => VECTOR a -> VECTOR a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit = init
unsafeTail = tail
force = onSlice . copySlice . sliceOf
reverse = asList List.reverse

take, drop, unsafeTake, unsafeDrop :: Stored a => Int -> VECTOR a -> VECTOR a
take count vector = slice 0 (max 0 (min count (length vector))) vector
drop count vector = let first = length (take count vector) in slice first (length vector - first) vector
unsafeTake = take
unsafeDrop = drop

splitAt :: Stored a => Int -> VECTOR a -> (VECTOR a, VECTOR a)
splitAt count vector = (take count vector, drop count vector)

uncons :: Stored a => VECTOR a -> Maybe (a, VECTOR a)
uncons vector = fmap (\x -> (x, tail vector)) (vector !? 0)

unsnoc :: Stored a => VECTOR a -> Maybe (VECTOR a, a)
unsnoc vector = fmap ((,) (init vector)) (vector !? (length vector - 1))

empty :: Stored a => VECTOR a
empty = onSlice emptySlice

singleton :: Stored a => a -> VECTOR a
singleton x = fromList [x]

replicate :: Stored a => Int -> a -> VECTOR a
replicate count = repeated . singleton
  where repeated one = onSlice (primSliceRepeat count (sliceOf one)) `asTypeOf` one

generate :: Stored a => Int -> (Int -> a) -> VECTOR a
generate count f = fromList (List.map f [0 .. count - 1])

iterateN :: Stored a => Int -> (a -> a) -> a -> VECTOR a
iterateN count f = fromListN count . iterate f

replicateM :: (Monad m, Stored a) => Int -> m a -> m (VECTOR a)
replicateM count = generateM count . const

generateM :: (Monad m, Stored a) => Int -> (Int -> m a) -> m (VECTOR a)
generateM count f = collect (List.map f [0 .. count - 1])

collect :: (Monad m, Stored a) => [m a] -> m (VECTOR a)
collect = go []
  where
    go done [] = return $! fromList (List.reverse done)
    go done (action : rest) = action >>= \x -> go (x : done) rest

create :: Stored a => (forall s. ST s (MUTABLE s a)) -> VECTOR a
create build = runST (build >>= freeze)

modify :: Stored a => (forall s. MUTABLE s a -> ST s ()) -> VECTOR a -> VECTOR a
modify change vector = runST (thaw vector >>= \mutable -> change mutable >> freeze mutable)

unfoldr :: Stored a => (b -> Maybe (a, b)) -> b -> VECTOR a
unfoldr step = fromList . List.unfoldr step

unfoldrN :: Stored a => Int -> (b -> Maybe (a, b)) -> b -> VECTOR a
unfoldrN count step = fromListN count . List.unfoldr step

unfoldrExactN :: Stored a => Int -> (b -> (a, b)) -> b -> VECTOR a
unfoldrExactN count step = unfoldrN count (Just . step)

unfoldrM :: (Monad m, Stored a) => (b -> m (Maybe (a, b))) -> b -> m (VECTOR a)
unfoldrM = unfoldrNM maxBound

unfoldrNM :: (Monad m, Stored a) => Int -> (b -> m (Maybe (a, b))) -> b -> m (VECTOR a)
unfoldrNM most step = go most []
  where
    go left done seed
      | left <= 0 = finish done
      | otherwise = step seed >>= maybe (finish done) (\(x, next) -> go (left - 1) (x : done) next)
    finish done = return $! fromList (List.reverse done)

unfoldrExactNM :: (Monad m, Stored a) => Int -> (b -> m (a, b)) -> b -> m (VECTOR a)
unfoldrExactNM count step = unfoldrNM count (fmap Just . step)

iterateNM :: (Monad m, Stored a) => Int -> (a -> m a) -> a -> m (VECTOR a)
iterateNM count f = unfoldrExactNM count (fmap (\x -> (x, f x))) . return

constructN, constructrN :: Stored a => Int -> (VECTOR a -> a) -> VECTOR a
constructN count next = grown count (\done -> snoc done (next done))
constructrN count next = grown count (\done -> cons (next done) done)

grown :: Stored a => Int -> (VECTOR a -> VECTOR a) -> VECTOR a
grown count step
  | count < 0 = failure "new" ("negative length " <> show count)
  | otherwise = List.iterate' step empty !! count

enumFromN :: (Stored a, Num a) => a -> Int -> VECTOR a
enumFromN first = enumFromStepN first 1

enumFromStepN :: (Stored a, Num a) => a -> a -> Int -> VECTOR a
enumFromStepN !first !step count = fromListN count (List.iterate' (+ step) first)

enumFromTo :: (Stored a, Enum a) => a -> a -> VECTOR a
enumFromTo first final = fromList [first .. final]

enumFromThenTo :: (Stored a, Enum a) => a -> a -> a -> VECTOR a
enumFromThenTo first next final = fromList [first, next .. final]

cons :: Stored a => a -> VECTOR a -> VECTOR a
cons x vector = singleton x ++ vector

snoc :: Stored a => VECTOR a -> a -> VECTOR a
snoc vector x = vector ++ singleton x

(++) :: Stored a => VECTOR a -> VECTOR a -> VECTOR a
one ++ other = onSlice (appendSlices (sliceOf one) (sliceOf other))

concat :: Stored a => [VECTOR a] -> VECTOR a
concat = onSlice . concatSlices . List.map sliceOf

(//), unsafeUpd :: Stored a => VECTOR a -> [(Int, a)] -> VECTOR a
(//) = accum (\_ new -> new)
unsafeUpd = (//)

update, unsafeUpdate :: (Stored a, Stored (Int, a)) => VECTOR a -> VECTOR (Int, a) -> VECTOR a
update vector changes = vector // toList changes
unsafeUpdate = update

update_, unsafeUpdate_ :: (Stored a, Stored Int) => VECTOR a -> VECTOR Int -> VECTOR a -> VECTOR a
update_ vector places items = vector // List.zip (toList places) (toList items)
unsafeUpdate_ = update_

-- The runs between the changes are copied whole.
accum, unsafeAccum :: Stored a => (a -> b -> a) -> VECTOR a -> [(Int, b)] -> VECTOR a
accum f vector changes = concat (go 0 (IntMap.toList (IntMap.fromListWith (<>) [(at, [x]) | (at, x) <- changes])))
  where
    go from [] = [drop from vector]
    go from ((at, news) : rest)
      | at < 0 || at >= length vector = failure "update" ("index out of bounds " <> show (at, length vector))
      | otherwise =
          slice from (at - from) vector : singleton (List.foldr (flip f) (vector ! at) news) : go (at + 1) rest
unsafeAccum = accum

accumulate, unsafeAccumulate ::
  (Stored a, Stored (Int, b)) => (a -> b -> a) -> VECTOR a -> VECTOR (Int, b) -> VECTOR a
accumulate f vector = accum f vector . toList
unsafeAccumulate = accumulate

accumulate_, unsafeAccumulate_ ::
  (Stored a, Stored Int, Stored b) => (a -> b -> a) -> VECTOR a -> VECTOR Int -> VECTOR b -> VECTOR a
accumulate_ f vector places items = accum f vector (List.zip (toList places) (toList items))
unsafeAccumulate_ = accumulate_

backpermute, unsafeBackpermute :: (Stored a, Stored Int) => VECTOR a -> VECTOR Int -> VECTOR a
backpermute vector = fromList . List.foldr (\at rest -> indexM vector at <> rest) [] . toList
unsafeBackpermute = backpermute

freeze, unsafeFreeze :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> m (VECTOR a)
freeze = fromIO . fmap onSlice . freezeStore . storeOf
unsafeFreeze = freeze

thaw, unsafeThaw :: (PrimMonad m, Stored a) => VECTOR a -> m (MUTABLE (PrimState m) a)
thaw = fromIO . fmap onStore . newStore . sliceOf
unsafeThaw = thaw

copy, unsafeCopy :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> VECTOR a -> m ()
copy target source
  | storeLength (storeOf target) /= sliceLength (sliceOf source) = failure "copy" "length mismatch"
  | otherwise = fromIO (fillStore (storeOf target) 0 (sliceOf source))
unsafeCopy = copy

#include "library/VectorMaps.h"
#include "library/VectorFolds.h"
