module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Chf.Alternative
import Chf.Base
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

infixr 5 +++, <++

type Prec = Int

instance Functor ReadPrec where
  fmap f parser = parser >>= pure . f

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  first <*> second = first >>= \f -> fmap f second

instance Monad ReadPrec where
  ReadPrec first >>= next = ReadPrec $ \precedence text ->
    foldr shortestFirst [] [readPrec_to_S (next x) precedence rest | (x, rest) <- first precedence text]

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

-- Merges parses into the order in which ReadP finds them.
shortestFirst :: [(a, String)] -> [(a, String)] -> [(a, String)]
shortestFirst (x : xs) (y : ys)
  | void (snd x) < void (snd y) = y : shortestFirst (x : xs) ys
  | otherwise = x : shortestFirst xs (y : ys)
shortestFirst xs [] = xs
shortestFirst [] ys = ys

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = readP_to_Prec (const parser)

prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec reader) = ReadPrec (\context text -> if context <= own then reader own text else [])

step, reset :: ReadPrec a -> ReadPrec a
step (ReadPrec reader) = ReadPrec (\context -> reader (context + 1))
reset (ReadPrec reader) = ReadPrec (\_ -> reader minPrec)

get :: ReadPrec Char
get = ReadPrec (\_ text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec first +++ ReadPrec second = ReadPrec (\context text -> shortestFirst (first context text) (second context text))
ReadPrec first <++ ReadPrec second = ReadPrec $ \context text -> case first context text of
  [] -> second context text
  parses -> parses

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec reader) = readS_to_P . reader

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec
