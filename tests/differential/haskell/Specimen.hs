-- Seeded values of every type, and views of them that show where they are undefined.
module Specimen
  ( Specimen (..), Source (..), Bottoms (..), View (..), Item (..), Planted (..)
  , sample, branch, below, oneOf, constructor, wholeNumber, contents, shown
  ) where

import Control.DeepSeq
import Control.Exception
import Data.Bits
import Data.Char (ord)
import Data.Hashable
import Data.Ix
import Data.List (foldl')

-- Where a value may be undefined. A container needs its keys, so only their partners are left out.
data Bottoms = Nowhere | Anywhere | InValues deriving Eq

data Source = Source { seed :: !Int, room :: !Int, bottoms :: !Bottoms, hasExtremes :: !Bool }

-- A group has an opening, a separator and a closing.
data View = Atom String | Group String String String [View]

data Planted = Planted deriving Show

instance Exception Planted

class Specimen a where
  make :: Source -> a
  view :: Source -> a -> View
  makeList :: Source -> [a]
  viewList :: Source -> [a] -> View
  makeList source = elements (below (if below 8 (branch 1 source) == 0 then 3 * room source else room source) source) source
  viewList source = Group "[" "," "]" . map (view source) . take 30

sample :: Specimen a => Int -> Source -> a
sample position source = perhapsUndefined 9 own (make own)
  where own = branch position source

perhapsUndefined :: Int -> Source -> a -> a
perhapsUndefined odds source x = if bottoms source == Anywhere && below odds (branch 99 source) == 0 then throw Planted else x

elements :: Specimen a => Int -> Source -> [a]
elements count source
  | count <= 0 = []
  | otherwise = sample 2 source { room = room source `div` 2 + 1 } : perhapsUndefined 15 rest (elements (count - 1) rest)
  where rest = branch 3 source

branch :: Int -> Source -> Source
branch position source = source { seed = scramble (scramble (seed source + position * 7919 + 1)) }
  where scramble n = let m = (n .&. 0x7fffffff) * 73244475 .&. 0x7fffffff in m `xor` shiftR m 15

below :: Int -> Source -> Int
below limit source = seed source `mod` limit

oneOf :: Source -> [a] -> a
oneOf source choices = choices !! below (length choices) (branch 98 source)

constructor :: String -> [View] -> View
constructor name [] = Atom name
constructor name fields = Group ("(" ++ name ++ " ") " " ")" fields

shown :: Show a => Source -> a -> View
shown _ = Atom . show

-- What an abstract container is built from.
contents :: Specimen a => Source -> a
contents source = make source { bottoms = if bottoms source == Nowhere then Nowhere else InValues }

-- Only the first field is compared, so the second shows which of two equal items was kept.
data Item = Item !Int !Int deriving (Show, Read)

instance Eq Item where
  Item x _ == Item y _ = x == y

instance Ord Item where
  compare (Item x _) (Item y _) = compare x y

instance Ix Item where
  range (Item low _, Item high _) = [Item n 0 | n <- [low .. high]]
  index limits@(Item low _, _) i@(Item n _) = if inRange limits i then n - low else errorWithoutStackTrace "no such item"
  inRange (low, high) i = low <= i && i <= high

-- Some keys collide.
instance Hashable Item where
  hashWithSalt salt (Item key _) = hashWithSalt salt (key `mod` 5 * 1057)

instance NFData Item where
  rnf = rwhnf

instance Specimen Item where
  make source = Item (below 7 source) (below 26 (branch 1 source))
  view _ (Item key mark) = Atom (show key ++ [['a' ..] !! mark])

wholeNumber :: Num a => Source -> a
wholeNumber source
  | hasExtremes source && below 3 (branch 1 source) > 0 =
      fromInteger (oneOf (branch 2 source) [1, -1] * bit (oneOf source [0, 7, 8, 15, 16, 31, 32, 53, 62, 63, 63, 64, 100]) - small 3 1)
  | otherwise = fromInteger (small 13 3)
  where small count offset = toInteger (below count (branch 3 source) - offset)

instance Specimen Int where
  make = wholeNumber
  view = shown

instance Specimen Integer where
  make = wholeNumber
  view = shown

floating :: RealFloat a => Source -> a
floating source
  | hasExtremes source && below 2 source == 0 =
      oneOf source [0, -0, 1, -1, 1 / 0, -1 / 0, 0 / 0, 5e-324, 1e-44, 1e-20, 1e7, 0.1, 1e21, -3e38, 1e300, 1.7e308, 800]
  | otherwise = fromIntegral (below 2001 (branch 1 source) - 700) / oneOf source [1, 2, 8, 100, 1000, 30000]

instance Specimen Double where
  make = floating
  view = shown

instance Specimen Float where
  make = floating
  view = shown

instance Specimen Char where
  make source
    | hasExtremes source = toEnum (oneOf source [below 0x250 source, 0x1f00 + below 0x100 source, 0, 0xd800, 0x10ffff])
    | otherwise = oneOf source "aabAF019 \t\n_'\"\\+.,\SO\DEL\160\233"
  view = shown
  -- Pieces of Haskell give the lexers and readers something to do.
  makeList source = foldr piece [] [1 .. below 5 source]
    where
      piece n rest = let own = branch n source in perhapsUndefined 15 own (oneOf own pieces ++ rest)
      pieces = [" ", " ", "\n", "\"a b\"", "\"\\ \\\""] ++ words
        "0 1 12 007 - - 1.5 2e3 1.0E-2 e+ . 0x1F 0O17 0b1 0x NaN Infinity a ab A_1' _ H ( ( ) ) [ ] , ` + -> :| \\ ' \" \
        \'a' '\\n' '\\X41' '\\O7' \\SOH \\SO \\^A \\1114112 \\& \\65 \"\\1\\&2\" \233 \8594 \178 \769"
  viewList _ = Group "\"" "" "\"" . map (\c -> Atom (if ' ' <= c && c <= '~' then [c] else show c)) . take 400

instance Specimen a => Specimen [a] where
  make = makeList
  view = viewList

instance Specimen () where
  make _ = ()
  view = shown

instance (Specimen a, Specimen b) => Specimen (a, b) where
  make source
    | bottoms source == InValues = (sample 1 source, sample 2 source { bottoms = Anywhere })
    | otherwise = (sample 1 source, sample 2 source)
  view source (x, y) = Group "(" "," ")" [view source x, view source y]

-- A made function looks at all of its argument, or, where there are bottoms, perhaps at less.
-- A view has the result first, so that the argument shows what an action did to it.
instance (Specimen a, Specimen b) => Specimen (a -> b) where
  make source x = case if bottoms source == Nowhere then 0 else below 3 source of
    0 -> sample (digest (view source { bottoms = Nowhere } x)) source
    1 -> x `seq` sample 1 source
    _ -> sample 1 source
  view source f = let x = sample 1 source in Group "{" " <- " "}" [view (branch 2 source) (f x), view (branch 3 source) x]

digest :: View -> Int
digest (Atom text) = foldl' (\total c -> (total * 31 + ord c) .&. 0xffffff) 1 text
digest (Group opening _ _ parts) = foldl' (\total part -> (total * 37 + digest part) .&. 0xffffff) (length opening) parts
