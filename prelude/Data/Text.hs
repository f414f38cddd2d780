{-# LANGUAGE CPP #-}
module Data.Text
  ( Text, empty, singleton, pack, unpack, null, length, compareLength, cons, snoc, append, uncons, unsnoc, head
  , last, tail, init, map, intercalate, intersperse, transpose, reverse, replace, toCaseFold, toLower, toUpper
  , toTitle, justifyLeft, justifyRight, center, foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap
  , any, all, maximum, minimum, scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, replicate, unfoldr, unfoldrN
  , take, takeEnd, drop, dropEnd, takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, dropAround, strip, stripStart
  , stripEnd, splitAt, breakOn, breakOnEnd, breakOnAll, break, span, group, groupBy, inits, tails, splitOn, split
  , chunksOf, lines, words, unlines, unwords, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix
  , commonPrefixes, filter, find, elem, partition, index, count, zip, zipWith, findIndex, copy
  ) where

#include "library/PackedImports.h"
import Chf.Text
import qualified Data.Char as Char

#define PACKED Text
#define ELEMENT Char
#include "library/Strict.h"
#include "library/Packed.h"
#include "library/Lines.h"
#include "library/Text.h"

home :: String
home = "Data.Text"

widthOf :: Char -> Int
widthOf c
  | ord c < 0x80 = 1
  | ord c < 0x800 = 2
  | otherwise = if ord c < 0x10000 then 3 else 4

countIn :: Slice -> Int
countIn = primUtf8Length

offsetIn :: Slice -> Int -> Int
offsetIn = primUtf8Offset

toUpper, toLower :: Text -> Text
toUpper (Text slice) = Text (primUtf8Case slice True)
toLower (Text slice) = Text (primUtf8Case slice False)

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes !one !other = case sharedStart one other of
  parts@(start, _, _) -> if null start then Nothing else Just parts
