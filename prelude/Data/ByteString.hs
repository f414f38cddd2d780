{-# LANGUAGE CPP #-}
module Data.ByteString
  ( ByteString, empty, append, tail, init, null, length, reverse, intercalate, transpose, concat, take, drop
  , splitAt, group, inits, tails, stripPrefix, stripSuffix, isPrefixOf, isSuffixOf, copy, getContents, putStr
  , interact, readFile, writeFile, appendFile, hGetContents, hGet, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr
  , isInfixOf, breakSubstring, sort, getLine, hGetLine, hGetSome, singleton, pack, unpack, cons, snoc, head, uncons
  , unsnoc, last, map, intersperse, foldl, foldl', foldl1, foldl1', foldr, foldr1, concatMap, any, all, maximum
  , minimum, scanl, mapAccumL, mapAccumR, replicate, unfoldr, takeWhile, dropWhile, span, break, groupBy, split
  , splitWith, elem, notElem, find, filter, partition, index, elemIndex, elemIndices, findIndex, findIndices, count
  , zip, zipWith, foldr', foldr1', scanl1, scanr, scanr1, unfoldrN, takeWhileEnd, dropWhileEnd, spanEnd, breakEnd
  , elemIndexEnd, unzip, findIndexEnd, hPutStrLn, putStrLn
  ) where

#include "library/PackedImports.h"
import Chf.Bytes
import Chf.Handling
import Chf.SliceIO
import Data.Word (Word8)
import qualified System.IO as IO

#define PACKED ByteString
#define ELEMENT Word8
#include "library/ByteOffsets.h"
#include "library/Strict.h"
#include "library/Packed.h"
#include "library/Bytes.h"
#include "library/PackedFiles.h"

home :: String
home = "Data.ByteString"

sort :: ByteString -> ByteString
sort whole = concat [replicate (count x whole) x | x <- [minBound .. maxBound]]

open :: FilePath -> IOMode -> IO Handle
open = IO.openBinaryFile

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle (ByteString slice) = when (sliceLength slice > 0) (writeSlice "hPutBuf" False handle slice)
hPutStr = hPut

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle line = hPut handle (snoc line 10)

putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn IO.stdout

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle bytes = empty <$ hPut handle bytes

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = helped "hGet" "hGetBuf" FullHelping
hGetSome = helped "hGetSome" "hGetBufSome" SomeHelping
hGetNonBlocking = helped "hGetNonBlocking" "hGetBufNonBlocking" ReadyHelping

helped :: String -> String -> Helping -> Handle -> Int -> IO ByteString
helped function location helping handle most
  | most < 0 = ioError (IOError (IOErrorType "illegal operation") complaint "" Nothing (Just handle))
  | most == 0 = return empty
  | otherwise = fmap ByteString (readSlice location helping handle most)
  where complaint = function ++ ": illegal ByteString size " ++ showsPrec 9 most ""

hGetLine :: Handle -> IO ByteString
hGetLine handle = fmap ByteString (readSlice "Data.ByteString.hGetLine" LineHelping handle maxBound)

getLine :: IO ByteString
getLine = hGetLine IO.stdin

hGetContents :: Handle -> IO ByteString
hGetContents handle = hGet handle maxBound `finally` closeInput handle
