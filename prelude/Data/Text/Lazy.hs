{-# LANGUAGE CPP #-}
module Data.Text.Lazy
  ( Text, empty, singleton, pack, unpack, null, length, compareLength, cons, snoc, append, uncons, unsnoc, head
  , last, tail, init, map, intercalate, intersperse, transpose, reverse, replace, toCaseFold, toLower, toUpper
  , toTitle, justifyLeft, justifyRight, center, foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap
  , any, all, maximum, minimum, scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, replicate, unfoldr, unfoldrN
  , take, takeEnd, drop, dropEnd, takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, dropAround, strip, stripStart
  , stripEnd, splitAt, breakOn, breakOnEnd, breakOnAll, break, span, group, groupBy, inits, tails, splitOn, split
  , chunksOf, lines, words, unlines, unwords, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix
  , commonPrefixes, filter, find, elem, partition, index, count, zip, zipWith, fromChunks, toChunks, fromStrict
  , toStrict, foldrChunks, foldlChunks, cycle, repeat, iterate
  ) where

#include "library/PackedImports.h"
import Chf.LazyText
import qualified Data.Char as Char
import Data.Int (Int64)
import qualified Data.Text as Strict

#define PACKED Text
#define ELEMENT Char
#define BREAK breakOn
#include "library/Lazy.h"
#include "library/Packed.h"
#include "library/Lines.h"
#include "library/Text.h"

home :: String
home = "Data.Text.Lazy"

toUpper, toLower :: Text -> Text
toUpper = foldrChunks (Chunk . Strict.toUpper) Empty
toLower = foldrChunks (Chunk . Strict.toLower) Empty

-- Unlike the strict one, it may give an empty prefix.
commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes one other = if null one || null other then Nothing else Just (sharedStart one other)

iterate :: (Char -> Char) -> Char -> Text
iterate f = List.foldr cons Empty . List.iterate f
