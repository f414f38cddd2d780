-- printf at each kind of argument, since its type says nothing of them.
module Usage.Printf (Directive, int, int8, word16, integer, double, float, character, string, starred, anyText) where

import Data.Int
import Data.Word
import Specimen
import Text.Printf

-- Flags, width, precision and length, and a number that chooses the letter.
data Directive = Directive String Int

instance Specimen Directive where
  make source = Directive (concat (zipWith (\n -> oneOf (branch n source)) [1 ..] parts)) (below 99 source)
    where
      flags = ["", "", "-", "+", " ", "0", "#"]
      parts = [flags, flags, ["", "", "1", "9"], ["", "", ".", ".0", ".1", ".4"], ["", "", "", "", "hh", "h", "l", "ll", "L"]]
  view _ (Directive modifiers letter) = Atom (show (modifiers, letter))

formatted :: PrintfArg a => String -> Directive -> a -> String
formatted letters (Directive modifiers letter) x = whole (printf ("<%" ++ modifiers ++ [cycle letters !! letter] ++ ">") x)

-- How much is written before a failure is no concern here.
whole :: String -> String
whole text = foldr seq text text

int :: Directive -> Int -> String
int = formatted "ddiuxXobcvs"

int8 :: Directive -> Int8 -> String
int8 = formatted "duxXob"

word16 :: Directive -> Word16 -> String
word16 = formatted "duxXobc"

integer :: Directive -> Integer -> String
integer = formatted "ddiuxXobcvf"

double :: Directive -> Double -> String
double = formatted "ffFeEggGvd"

float :: Directive -> Float -> String
float = formatted "feg"

character :: Directive -> Char -> String
character = formatted "ccvdxs"

string :: Directive -> String -> String
string = formatted "ssvd"

starred :: Int8 -> Int8 -> Int -> Double -> String
starred width precision n x = whole (printf "%*.*d %*.*f" width precision n width precision x)

anyText :: [Bool] -> Int -> String
anyText choices n = whole (printf [if isMark then '%' else 'd' | isMark <- choices] n)
