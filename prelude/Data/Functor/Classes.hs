module Data.Functor.Classes
  ( Eq1 (..), Ord1 (..), Show1 (..), Read1 (..), Eq2 (..), Ord2 (..), Show2 (..), Read2 (..), eq1, compare1, showsPrec1
  , readsPrec1, eq2, compare2, showsPrec2, liftReadListDefault, showsUnaryWith, showsBinaryWith, readsData
  , readsUnaryWith, readsBinaryWith, readsPrec2
  ) where

import Chf.Base
import Data.Functor.Const
import Data.Functor.Identity
import Data.Proxy

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = bracketed (liftShowsPrec one many 0)

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList = liftReadListDefault

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Show2 f where
  liftShowsPrec2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 first firsts second seconds = bracketed (liftShowsPrec2 first firsts second seconds 0)

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadList2 first firsts second seconds = listOf (liftReadsPrec2 first firsts second seconds 0)

bracketed :: (a -> ShowS) -> [a] -> ShowS
bracketed _ [] = showString "[]"
bracketed one (x : rest) = showChar '[' . one x . foldr (\y later -> showChar ',' . one y . later) (showChar ']') rest

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = listOf (liftReadsPrec one many 0)

listOf :: ReadS a -> ReadS [a]
listOf item = readParen False (\text -> [found | ("[", rest) <- lex text, found <- closed rest ++ items rest])
  where
    closed text = [([], rest) | ("]", rest) <- lex text]
    items text = [(x : xs, after) | (x, rest) <- item text, (xs, after) <- closed rest ++ more rest]
    more text = [found | (",", rest) <- lex text, found <- items rest]

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name precedence x = showParen (precedence > 10) (showString name . showChar ' ' . field 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence x y =
  showsUnaryWith (\_ _ -> first 11 x . showChar ' ' . second 11 y) name precedence ()

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData after precedence = readParen (precedence > 10) (\text -> concatMap (uncurry after) (lex text))

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name build word text = [(build x, rest) | word == name, (x, rest) <- field 11 text]

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name build word text =
  [(f y, after) | (f, rest) <- readsUnaryWith first name build word text, (y, after) <- second 11 rest]

instance Eq1 Maybe where
  liftEq same one other = liftEq same (toList one) (toList other)

instance Ord1 Maybe where
  liftCompare order one other = liftCompare order (toList one) (toList other)

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Read1 Maybe where
  liftReadsPrec one _ precedence text =
    readParen False (\inner -> [(Nothing, rest) | ("Nothing", rest) <- lex inner]) text
      ++ readsData (readsUnaryWith one "Just" Just) precedence text

instance Eq1 [] where
  liftEq same one other = liftCompare (ranked same) one other == EQ

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ one other = compare (null other) (null one)

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Read1 [] where
  liftReadsPrec _ many _ = many

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one many precedence (x :| rest) = showParen (precedence > 5) (one 6 x . showString " :| " . many rest)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ precedence = showsUnaryWith one "Identity" precedence . runIdentity

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ _ _ = showString "Proxy"

instance Eq2 (,) where
  liftEq2 first second (a, b) (c, d) = first a c && second b d

instance Ord2 (,) where
  liftCompare2 first second (a, b) (c, d) = first a c <> second b d

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (x, y) = showParen True (first 0 x . showChar ',' . second 0 y)

instance Eq2 Either where
  liftEq2 left right one other = liftCompare2 (ranked left) (ranked right) one other == EQ

ranked :: (a -> b -> Bool) -> a -> b -> Ordering
ranked same x y = if same x y then EQ else LT

instance Ord2 Either where
  liftCompare2 left right = either (\x -> either (left x) (const LT)) (\x -> either (const GT) (right x))

instance Show2 Either where
  liftShowsPrec2 left _ right _ precedence =
    either (showsUnaryWith left "Left" precedence) (showsUnaryWith right "Right" precedence)

instance Read2 Either where
  liftReadsPrec2 left _ right _ = readsData (readsUnaryWith left "Left" Left <> readsUnaryWith right "Right" Right)

instance Read2 Const where
  liftReadsPrec2 first _ _ _ = readsData (readsUnaryWith first "Const" Const)

instance Read2 (,) where
  liftReadsPrec2 first _ second _ _ = readParen True $ \text ->
    [((x, y), after) | (x, rest) <- first 0 text, (",", later) <- lex rest, (y, after) <- second 0 later]

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence = showsUnaryWith one "Const" precedence . getConst

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList
