-- Reading and writing packed bytes and text.
module Chf.SliceIO (Helping (..), readSlice, writeSlice, closeInput) where

import Chf.Base

-- The machine knows these constructors by their numbers.
data Helping = FullHelping | SomeHelping | ReadyHelping | LineHelping deriving (Enum)

readSlice :: String -> Helping -> Handle -> Int -> IO Slice
readSlice location helping handle most = primReadSlice handle (fromEnum helping) most >>= \(status, slice) ->
  unlessFault location handle status (return slice)

-- The flag says whether it is text.
writeSlice :: String -> Bool -> Handle -> Slice -> IO ()
writeSlice location isText handle slice =
  write handle >>= \status -> unlessWriteFault location handle status (return ())
  where
    write (StandardOutput stream) = primWriteSlice stream isText slice
    write _ = primWriteHandleSlice handle isText slice

-- `hClose`, without the claim on the standard outputs that `hClose` makes in a search.
closeInput :: Handle -> IO ()
closeInput (StandardOutput _) = return ()
closeInput handle = releaseHandle handle
