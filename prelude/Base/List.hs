-- The list functions of the Prelude.

infixl 9 !!
infixr 5 ++

emptyList :: HasCallStack => String -> a
emptyList function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

head :: HasCallStack => [a] -> a
head (x : _) = x
head [] = emptyList "head"

tail :: HasCallStack => [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyList "tail"

last :: HasCallStack => [a] -> a
last (x : xs) = lastOf x xs
last [] = emptyList "last"

lastOf :: a -> [a] -> a
lastOf x [] = x
lastOf _ (y : ys) = lastOf y ys

init :: HasCallStack => [a] -> [a]
init (x : xs) = initOf x xs
init [] = emptyList "init"

initOf :: a -> [a] -> [a]
initOf _ [] = []
initOf x (y : ys) = x : initOf y ys

(!!) :: HasCallStack => [a] -> Int -> a
xs !! n
  | n < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = go xs n
  where
    go [] _ = errorWithoutStackTrace "Prelude.!!: index too large"
    go (x : rest) !count = if primIntEqual count 0 then x else go rest (primIntSubtract count 1)

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

foldl1' :: HasCallStack => (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = emptyList "foldl1'"

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  [] -> []
  x : xs -> scanl f (f z x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = let later = scanr f z xs in f x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if primIntLessOrEqual n 0 then [] else x : replicate (primIntSubtract n 1) x

cycle :: HasCallStack => [a] -> [a]
cycle [] = emptyList "cycle"
cycle xs = let ring = xs ++ ring in ring

take :: Int -> [a] -> [a]
take n _ | primIntLessOrEqual n 0 = []
take _ [] = []
take n (x : xs) = x : take (primIntSubtract n 1) xs

drop :: Int -> [a] -> [a]
drop n xs | primIntLessOrEqual n 0 = xs
drop _ [] = []
drop n (_ : xs) = drop (primIntSubtract n 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs | primIntLessOrEqual n 0 = ([], xs)
splitAt _ [] = ([], [])
splitAt n (x : xs) = let (front, back) = splitAt (primIntSubtract n 1) xs in (x : front, back)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile keep (x : xs) = if keep x then x : takeWhile keep xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile skip list@(x : xs) = if skip x then dropWhile skip xs else list

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span keep list@(x : xs)
  | keep x = let (front, back) = span keep xs in (x : front, back)
  | otherwise = ([], list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break stop list@(x : xs)
  | stop x = ([], list)
  | otherwise = let (front, back) = break stop xs in (x : front, back)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

lines :: String -> [String]
lines [] = []
lines text = let (line, rest) = break (== '\n') text in line : lines (drop 1 rest)

unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

words :: String -> [String]
words [] = []
words (c : text)
  | isSpace c = words text
  | otherwise = (c : restOfWord text) : wordsAfter text
  where
    restOfWord (x : xs) | not (isSpace x) = x : restOfWord xs
    restOfWord _ = []
    wordsAfter [] = []
    wordsAfter (x : xs) = if isSpace x then words xs else wordsAfter xs

unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ case rest of
  [] -> []
  _ -> ' ' : unwords rest
