{-# LANGUAGE CPP #-}
module Data.ByteString.Char8
  ( ByteString, Bytes.empty, Bytes.append, Bytes.tail, Bytes.init, Bytes.null, Bytes.length, Bytes.reverse
  , Bytes.intercalate, Bytes.transpose, Bytes.concat, Bytes.take, Bytes.drop, Bytes.splitAt, Bytes.group
  , Bytes.inits, Bytes.tails, Bytes.stripPrefix, Bytes.stripSuffix, Bytes.isPrefixOf, Bytes.isSuffixOf, Bytes.copy
  , Bytes.getContents, Bytes.putStr, Bytes.interact, Bytes.readFile, Bytes.writeFile, Bytes.appendFile
  , Bytes.hGetContents, Bytes.hGet, Bytes.hGetNonBlocking, Bytes.hPut, Bytes.hPutNonBlocking, Bytes.hPutStr
  , Bytes.isInfixOf, Bytes.breakSubstring, Bytes.sort, Bytes.getLine, Bytes.hGetLine, Bytes.hGetSome, singleton
  , pack, unpack, cons, snoc, head, uncons, unsnoc, last, map, intersperse, foldl, foldl', foldl1, foldl1', foldr
  , foldr1, concatMap, any, all, maximum, minimum, scanl, mapAccumL, mapAccumR, replicate, unfoldr, takeWhile
  , dropWhile, span, break, groupBy, split, splitWith, elem, notElem, find, filter, partition, index, elemIndex
  , elemIndices, findIndex, findIndices, count, zip, zipWith, foldr', foldr1', scanl1, scanr, scanr1, unfoldrN
  , takeWhileEnd, dropWhileEnd, spanEnd, breakEnd, elemIndexEnd, unzip, lines, words, unlines, unwords, readInt
  , readInteger, putStrLn, hPutStrLn, strip, dropSpace
  ) where

#include "library/PackedImports.h"
import Chf.Bytes
import qualified Data.ByteString as Bytes
import qualified System.IO as IO

#define PACKED ByteString
#define ELEMENT Char
#include "library/ByteOffsets.h"
#include "library/Strict.h"
#include "library/Packed.h"
#include "library/Bytes.h"
#include "library/Lines.h"
#include "library/Char8.h"

home :: String
home = "Data.ByteString"

dropSpace :: ByteString -> ByteString
dropSpace = stripStart
