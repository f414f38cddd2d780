{-# LANGUAGE CPP #-}
module Data.Text.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, getContents, getLine
  , putStr, putStrLn, hGetChunk
  ) where

#include "library/PackedImports.h"
import Chf.Handling
import Chf.SliceIO
import Chf.Text
import qualified Data.Text as Text
import qualified System.IO as IO

#define PACKED Text
#include "library/PackedFiles.h"
#include "library/TextLines.h"

-- A line of a standard output is one step, as for a string.
hPutStr :: Handle -> Text -> IO ()
hPutStr handle@(StandardOutput _) (Text slice)
  | Just at <- findSlice lineFeed slice, at + 1 < sliceLength slice =
      writeSlice "hPutStr" True handle (takeSlice (at + 1) slice) >> hPutStr handle (Text (dropSlice (at + 1) slice))
  | sliceLength slice == 0 = return ()
hPutStr handle (Text slice) = writeSlice "hPutStr" True handle slice

lineFeed :: Slice
lineFeed = packSlice Utf8 "\n"

hGetContents :: Handle -> IO Text
hGetContents handle = IO.hGetContents handle >>= evaluate . Text.pack

hGetChunk :: Handle -> IO Text
hGetChunk handle = IO.hIsEOF handle >>= \isOver -> if isOver then return Text.empty else go (2048 :: Int) []
  where
    go room taken = IO.hGetChar handle >>= \c -> do
      hasMore <- if room > 1 then IO.hReady handle `catch` \(_ :: IOError) -> return False else return False
      if hasMore then go (room - 1) (c : taken) else return $! Text.pack (List.reverse (c : taken))
