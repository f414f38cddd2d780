module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse, intersperse, intercalate
  , transpose, subsequences, permutations, foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap
  , and, or, any, all, sum, product, maximum, minimum, scanl, scanl', scanl1, scanr, scanr1
  , mapAccumL, mapAccumR, iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Chf.Base
import Data.Traversable

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : foldr (\x rest -> separator : x : rest) [] others

intercalate :: [a] -> [[a]] -> [a]
intercalate separator lists = concat (intersperse separator lists)

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

subsequences :: [a] -> [[a]]
subsequences list = [] : go list
  where
    go [] = []
    go (x : xs) = [x] : concatMap (\later -> [later, x : later]) (go xs)

-- In GHC's order: each stage moves one more element into the permutations of those before it.
permutations :: [a] -> [[a]]
permutations list = list : stages [] list
  where
    stages _ [] = []
    stages before (x : after) = foldr (insertions x after id) (stages (x : before) after) (permutations before)
    insertions _ _ _ [] later = later
    insertions x after front (y : ys) later = front (x : y : ys ++ after) : insertions x after (front . (y :)) ys later

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z list = z : case list of
  [] -> []
  x : xs -> scanl' f (f z x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd skip list = foldr (\x kept -> if skip x && null kept then [] else x : kept) [] list

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (equal, rest) = span (same x) xs in (x : equal) : groupBy same rest

inits :: [a] -> [[a]]
inits list = [] : zipWith (\n _ -> take n list) [1 ..] list

tails :: [a] -> [[a]]
tails list = list : case list of
  [] -> []
  _ : rest -> tails rest

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = if x == y then isPrefixOf xs ys else False

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = lead suffix list
  where
    lead [] ahead = suffix == trail ahead list
    lead _ [] = False
    lead (_ : xs) (_ : ahead) = lead xs ahead
    trail (_ : ahead) (_ : behind) = trail ahead behind
    trail _ behind = behind

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = any (isPrefixOf part) (tails list)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition test (x : xs) = if test x then (x : yes, no) else (yes, x : no)
  where (yes, no) = partition test xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x list = findIndex (x ==) list

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x list = findIndices (x ==) list

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test list = case findIndices test list of
  [] -> Nothing
  first : _ -> Just first

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test list = go 0 list
  where
    go !_ [] = []
    go !n (x : xs) = if test x then n : go (n + 1) xs else go (n + 1) xs

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 f as bs cs = zipWith ($) (zipWith3 f as bs cs)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 f as bs cs ds = zipWith ($) (zipWith4 f as bs cs ds)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 f as bs cs ds es = zipWith ($) (zipWith5 f as bs cs ds es)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 f as bs cs ds es fs = zipWith ($) (zipWith6 f as bs cs ds es fs)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr (\(a, b, c, d) ~(as, bs, cs, ds) -> (a : as, b : bs, c : cs, d : ds)) ([], [], [], [])

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr add ([], [], [], [], [])
  where add (a, b, c, d, e) ~(as, bs, cs, ds, es) = (a : as, b : bs, c : cs, d : ds, e : es)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr add ([], [], [], [], [], [])
  where add (a, b, c, d, e, f) ~(as, bs, cs, ds, es, fs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr add ([], [], [], [], [], [], [])
  where
    add (a, b, c, d, e, f, g) ~(as, bs, cs, ds, es, fs, gs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)

nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go [] list
  where
    go _ [] = []
    go seen (x : xs) = if any (\earlier -> same earlier x) seen then go seen xs else x : go (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete x list = deleteBy (==) x list

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs ys = foldl (\left y -> deleteBy same y left) xs ys

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same xs ys = filter (\x -> any (same x) ys) xs

insert :: Ord a => a -> [a] -> [a]
insert x list = insertBy compare x list

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x list@(y : ys) = case order x y of
  GT -> y : insertBy order x ys
  _ -> x : list

sort :: Ord a => [a] -> [a]
sort list = sortBy compare list

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list = map snd (sortBy (\(j, _) (k, _) -> compare j k) [let !k = key x in (k, x) | x <- list])

-- A stable, lazy merge sort that starts from the runs already in the list.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns (runs list)
  where
    runs (x : y : rest) = case order x y of
      GT -> falling [x] y rest
      _ -> rising [x] y rest
    runs short = [short]
    falling run x (y : rest) | GT <- order x y = falling (x : run) y rest
    falling run x rest = (x : run) : runs rest
    rising run x [] = [reverseOnto run [x]]
    rising run x more@(y : rest) = case order x y of
      GT -> let !finished = reverseOnto run [x] in finished : runs more
      _ -> rising (x : run) y rest
    mergeRuns [run] = run
    mergeRuns several = mergeRuns (mergeNeighbours several)
    mergeNeighbours (left : right : rest) = let !merged = merge left right in merged : mergeNeighbours rest
    mergeNeighbours rest = rest
    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys) = case order x y of
      GT -> y : merge left ys
      _ -> x : merge xs right

genericLength :: Num n => [a] -> n
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake :: Integral n => n -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ [] = []
genericTake n (x : xs) = x : genericTake (n - 1) xs

genericDrop :: Integral n => n -> [a] -> [a]
genericDrop n xs | n <= 0 = xs
genericDrop _ [] = []
genericDrop n (_ : xs) = genericDrop (n - 1) xs

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n xs | n <= 0 = ([], xs)
genericSplitAt _ [] = ([], [])
genericSplitAt n (x : xs) = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)

genericIndex :: (HasCallStack, Integral n) => [a] -> n -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n = case compare n 0 of
  LT -> errorWithoutStackTrace "List.genericIndex: negative argument."
  EQ -> x
  GT -> genericIndex xs (n - 1)

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n x = genericTake n (repeat x)
