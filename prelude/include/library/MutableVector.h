-- The functions of a `MUTABLE` vector, whose elements must be `Stored`.

widthIn :: Stored a => MUTABLE s a -> Int
widthIn vector = case packingOfStore vector of Packing _ width -> width

layoutIn :: Stored a => MUTABLE s a -> Layout
layoutIn vector = case packingOfStore vector of Packing layout _ -> layout

failure :: String -> String -> a
failure function reason = errorWithoutStackTrace ("Data.Vector.Generic.Mutable." ++ function ++ ": " ++ reason)

length :: Stored a => MUTABLE s a -> Int
length vector = storeLength (storeOf vector) `quot` widthIn vector

null :: Stored a => MUTABLE s a -> Bool
null vector = length vector == 0

slice, unsafeSlice :: Stored a => Int -> Int -> MUTABLE s a -> MUTABLE s a
slice first count vector
  | first < 0 || count < 0 || count > length vector - first =
      failure "slice" ("invalid slice " ++ show (first, count, length vector))
  | otherwise = onStore (partOfStore (first * widthIn vector) (count * widthIn vector) (storeOf vector))
unsafeSlice = slice

init, tail, unsafeInit, unsafeTail :: Stored a => MUTABLE s a -> MUTABLE s a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit = init
unsafeTail = tail

take, drop, unsafeTake, unsafeDrop :: Stored a => Int -> MUTABLE s a -> MUTABLE s a
take count vector = slice 0 (max 0 (min count (length vector))) vector
drop count vector = let first = length (take count vector) in slice first (length vector - first) vector
unsafeTake = take
unsafeDrop = drop

splitAt :: Stored a => Int -> MUTABLE s a -> (MUTABLE s a, MUTABLE s a)
splitAt count vector = (take count vector, drop count vector)

overlaps :: Stored a => MUTABLE s a -> MUTABLE s a -> Bool
overlaps one other = overlappingStores (storeOf one) (storeOf other)

copiesFor :: Stored a => MUTABLE s a -> Int -> a -> Slice
copiesFor vector count x = settleForStore vector x (primSliceRepeat count (packSlice (layoutIn vector) [x]))

-- The function must not look at the vector, which only tells its kind.
filled :: (PrimMonad m, Stored a) => Int -> (MUTABLE s a -> a) -> m (MUTABLE s a)
filled count element = make undefined
  where
    make kind = fromIO (fmap (\store -> onStore store `asTypeOf` kind) (newStore (copiesFor kind count (element kind))))

new, unsafeNew :: (PrimMonad m, Stored a) => Int -> m (MUTABLE (PrimState m) a)
new count = if count < 0 then failure "new" ("negative length " ++ show count) else filled count blankFor
unsafeNew = new

replicate :: (PrimMonad m, Stored a) => Int -> a -> m (MUTABLE (PrimState m) a)
replicate count = filled count . const

replicateM :: (PrimMonad m, Stored a) => Int -> m a -> m (MUTABLE (PrimState m) a)
replicateM count = generateM count . const

generate :: (PrimMonad m, Stored a) => Int -> (Int -> a) -> m (MUTABLE (PrimState m) a)
generate count f = generateM count (return . f)

generateM :: (PrimMonad m, Stored a) => Int -> (Int -> m a) -> m (MUTABLE (PrimState m) a)
generateM count f = new (max 0 count) >>= \vector ->
  vector <$ Base.forM_ [0 .. count - 1] (\at -> f at >>= write vector at)

clone :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> m (MUTABLE (PrimState m) a)
clone vector = fromIO (fmap onStore (freezeStore (storeOf vector) >>= newStore))

grow, unsafeGrow :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> Int -> m (MUTABLE (PrimState m) a)
grow vector more
  | more < 0 = failure "grow" ("negative length " ++ show more)
  | otherwise = new (length vector + more) >>= \grown -> grown <$ move (take (length vector) grown) vector
unsafeGrow = grow

clear :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> m ()
clear vector = case layoutIn vector of
  Boxed -> set vector (blankFor vector)
  _ -> return ()

offsetOf :: Stored a => String -> MUTABLE s a -> Int -> Int
offsetOf function vector at
  | 0 <= at && at < size && at * widthIn vector < size = at * widthIn vector
  | otherwise = failure function ("index out of bounds " ++ show (at, length vector))
  where !size = storeLength (storeOf vector)

read, unsafeRead :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> Int -> m a
read vector at = fromIO (readStore (layoutIn vector) (storeOf vector) (offsetOf "read" vector at))
unsafeRead = read

write, unsafeWrite :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> Int -> a -> m ()
write vector at x =
  fromIO (settleForStore vector x (writeStore (layoutIn vector) (storeOf vector) (offsetOf "write" vector at) x))
unsafeWrite = write

modify, unsafeModify :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> (a -> a) -> Int -> m ()
modify vector f = modifyM vector (return . f)
unsafeModify = modify

modifyM, unsafeModifyM :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> (a -> m a) -> Int -> m ()
modifyM vector f at = read vector at >>= f >>= write vector at
unsafeModifyM = modifyM

swap, unsafeSwap :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> Int -> Int -> m ()
swap vector one other = do
  x <- read vector one
  y <- read vector other
  write vector one y
  write vector other x
unsafeSwap = swap

exchange, unsafeExchange :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> Int -> a -> m a
exchange vector at x = read vector at <* write vector at x
unsafeExchange = exchange

set :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> a -> m ()
set vector x = fromIO (fillStore (storeOf vector) 0 (copiesFor vector (length vector) x))

copy, move, unsafeCopy, unsafeMove :: (PrimMonad m, Stored a)
  => MUTABLE (PrimState m) a -> MUTABLE (PrimState m) a -> m ()
copy target source = if overlaps target source then failure "copy" "overlapping vectors" else move target source
move target source
  | length target /= length source = failure "move" "length mismatch"
  | otherwise = fromIO (freezeStore (storeOf source) >>= fillStore (storeOf target) 0)
unsafeCopy = move
unsafeMove = move

ifoldM, ifoldM' ::
  (PrimMonad m, Stored a) => (b -> Int -> a -> m b) -> b -> MUTABLE (PrimState m) a -> m b
ifoldM step start vector = go start 0
  where
    go done at
      | at >= length vector = return done
      | otherwise = read vector at >>= step done at >>= \next -> go next (at + 1)
ifoldM' step = ifoldM (\ !done -> step done)

foldM, foldM' ::
  (PrimMonad m, Stored a) => (b -> a -> m b) -> b -> MUTABLE (PrimState m) a -> m b
foldM step = ifoldM (const . step)
foldM' step = ifoldM' (const . step)

foldl, foldl' ::
  (PrimMonad m, Stored a) => (b -> a -> b) -> b -> MUTABLE (PrimState m) a -> m b
foldl step = foldM (\done -> return . step done)
foldl' step = foldM' (\done -> return . step done)

foldr, foldr' ::
  (PrimMonad m, Stored a) => (a -> b -> b) -> b -> MUTABLE (PrimState m) a -> m b
foldr step end = fmap (Base.foldl (flip step) end) . foldl' (flip (:)) []
foldr' step end = fmap (Base.foldl' (flip step) end) . foldl' (flip (:)) []

imapM_ :: (PrimMonad m, Stored a) => (Int -> a -> m b) -> MUTABLE (PrimState m) a -> m ()
imapM_ f = ifoldM (\_ at x -> () <$ f at x) ()

mapM_ :: (PrimMonad m, Stored a) => (a -> m b) -> MUTABLE (PrimState m) a -> m ()
mapM_ = imapM_ . const

forM_ :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> (a -> m b) -> m ()
forM_ = flip mapM_

iforM_ :: (PrimMonad m, Stored a) => MUTABLE (PrimState m) a -> (Int -> a -> m b) -> m ()
iforM_ = flip imapM_
