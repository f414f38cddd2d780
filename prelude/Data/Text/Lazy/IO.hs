{-# LANGUAGE CPP #-}
module Data.Text.Lazy.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, getContents, getLine
  , putStr, putStrLn
  ) where

#include "library/PackedImports.h"
import Chf.Handling
import Chf.LazyText
import qualified Data.Text.IO as Strict
import qualified Data.Text.Lazy as Text
import qualified System.IO as IO

#define PACKED Text
#include "library/PackedFiles.h"
#include "library/TextLines.h"

-- What is left of a line at the end of a chunk waits for the rest, so that the line is one step.
hPutStr :: Handle -> Text -> IO ()
hPutStr handle@(StandardOutput _) text = unless (Text.null text) $ do
  let (line, rest) = Text.break (== '\n') (Text.take 65536 text)
      count = Text.length line + if Text.null rest then 0 else 1
  Strict.hPutStr handle (Text.toStrict (Text.take count text))
  hPutStr handle (Text.drop count text)
hPutStr handle text = mapM_ (Strict.hPutStr handle) (Text.toChunks text)

-- A chunk ends with its line, so that a reply need not wait for more input.
hGetContents :: Handle -> IO Text
hGetContents handle = fmap byLine (IO.hGetContents handle)
  where
    byLine [] = Empty
    byLine input = case List.break (== '\n') input of
      (line, rest) -> Text.pack (line ++ List.take 1 rest) <> byLine (List.drop 1 rest)
