{-# LANGUAGE CPP #-}
module Data.ByteString.Lazy
  ( ByteString, empty, append, tail, init, null, length, reverse, intercalate, transpose, concat, take, drop
  , splitAt, group, inits, tails, stripPrefix, stripSuffix, isPrefixOf, isSuffixOf, copy, getContents, putStr
  , interact, readFile, writeFile, appendFile, hGetContents, hGet, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr
  , fromStrict, toStrict, fromChunks, toChunks, cycle, singleton, pack, unpack, cons, snoc, head, uncons, unsnoc
  , last, map, intersperse, foldl, foldl', foldl1, foldl1', foldr, foldr1, concatMap, any, all, maximum, minimum
  , scanl, mapAccumL, mapAccumR, replicate, unfoldr, takeWhile, dropWhile, span, break, groupBy, split, splitWith
  , elem, notElem, find, filter, partition, index, elemIndex, elemIndices, findIndex, findIndices, count, zip
  , zipWith, cons', repeat, iterate, elemIndexEnd, findIndexEnd, unzip, foldrChunks, foldlChunks, putStrLn
  ) where

#include "library/PackedImports.h"
import Chf.Handling
import Chf.LazyBytes
import Chf.SliceIO
import qualified Data.ByteString as Strict
import Data.Int (Int64)
import Data.Word (Word8)
import qualified System.IO as IO
import System.IO.Unsafe (unsafeInterleaveIO)

#define PACKED ByteString
#define ELEMENT Word8
#define BREAK breakSubstring
#include "library/Lazy.h"
#include "library/Packed.h"
#include "library/Bytes.h"
#include "library/PackedFiles.h"

home :: String
home = "Data.ByteString.Lazy"

cons' :: Word8 -> ByteString -> ByteString
cons' x !rest = cons x rest

open :: FilePath -> IOMode -> IO Handle
open = IO.openBinaryFile

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle = mapM_ (Strict.hPut handle) . toChunks
hPutStr = hPut

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle bytes = empty <$ hPut handle bytes

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle most = fmap fromStrict (Strict.hGet handle most)
hGetNonBlocking handle most = fmap fromStrict (Strict.hGetNonBlocking handle most)

hGetContents :: Handle -> IO ByteString
hGetContents handle = unsafeInterleaveIO $ Strict.hGetSome handle 32752 >>= \part ->
  if Strict.null part then Empty <$ closeInput handle else fmap (Chunk part) (hGetContents handle)

-- As in bytestring 0.10, the seed is left out.
iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate f = pack . List.iterate f . f

putStrLn :: ByteString -> IO ()
putStrLn line = putStr (snoc line 10)
