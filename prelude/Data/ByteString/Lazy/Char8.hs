{-# LANGUAGE CPP #-}
module Data.ByteString.Lazy.Char8
  ( ByteString, Bytes.empty, Bytes.append, Bytes.tail, Bytes.init, Bytes.null, Bytes.length, Bytes.reverse
  , Bytes.intercalate, Bytes.transpose, Bytes.concat, Bytes.take, Bytes.drop, Bytes.splitAt, Bytes.group
  , Bytes.inits, Bytes.tails, Bytes.stripPrefix, Bytes.stripSuffix, Bytes.isPrefixOf, Bytes.isSuffixOf, Bytes.copy
  , Bytes.getContents, Bytes.putStr, Bytes.interact, Bytes.readFile, Bytes.writeFile, Bytes.appendFile
  , Bytes.hGetContents, Bytes.hGet, Bytes.hGetNonBlocking, Bytes.hPut, Bytes.hPutNonBlocking, Bytes.hPutStr
  , Bytes.fromStrict, Bytes.toStrict, Bytes.fromChunks, Bytes.toChunks, Bytes.cycle, singleton, pack, unpack, cons
  , snoc, head, uncons, unsnoc, last, map, intersperse, foldl, foldl', foldl1, foldl1', foldr, foldr1, concatMap
  , any, all, maximum, minimum, scanl, mapAccumL, mapAccumR, replicate, unfoldr, takeWhile, dropWhile, span, break
  , groupBy, split, splitWith, elem, notElem, find, filter, partition, index, elemIndex, elemIndices, findIndex
  , findIndices, count, zip, zipWith, cons', repeat, iterate, lines, words, unlines, unwords, readInt, readInteger
  , putStrLn, hPutStrLn
  ) where

#include "library/PackedImports.h"
import Chf.LazyBytes
import qualified Data.ByteString.Char8 as Strict
import qualified Data.ByteString.Lazy as Bytes
import Data.Int (Int64)
import qualified System.IO as IO

#define PACKED ByteString
#define ELEMENT Char
#define BREAK breakSubstring
#include "library/Lazy.h"
#include "library/Packed.h"
#include "library/Bytes.h"
#include "library/Lines.h"
#include "library/Char8.h"

home :: String
home = "Data.ByteString.Lazy"

cons' :: Char -> ByteString -> ByteString
cons' x !rest = cons x rest

-- As in bytestring 0.10, the seed is left out.
iterate :: (Char -> Char) -> Char -> ByteString
iterate f = pack . List.iterate f . f
