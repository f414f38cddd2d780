{-# LANGUAGE OverloadedStrings #-}
import Control.Exception
import qualified Data.ByteString as B
import Data.ByteString.Builder
import qualified Data.ByteString.Char8 as B (lines, readInt, unwords, words)
import qualified Data.ByteString.Char8 as C
import qualified Data.ByteString.Lazy as L
import qualified Data.ByteString.Lazy.Char8 as LC
import qualified Data.ByteString.Short as Short
import System.Directory
import System.IO

main :: IO ()
main = do
  let bytes = "12 -7 x\n\255\nlast" :: B.ByteString
  print (B.length bytes, B.lines bytes, map B.readInt (B.words bytes), B.unwords ["a", "b"], B.index bytes 8, C.pack "\x1ff")
  print (B.split 10 bytes, B.breakSubstring "x" bytes, B.elemIndexEnd 10 bytes, B.spanEnd (> 96) bytes, B.sort "hello", B.count 32 bytes)
  print (B.unfoldrN 3 (\n -> Just (n, n + 1)) 254, B.zipWith (+) "ab" "cd", B.scanl (+) 0 "\1\2", C.strip " a ", Short.toShort "ab")
  try (evaluate (B.head "")) >>= either (\(ErrorCall message) -> putStrLn message) print
  let built = toLazyByteString (intDec 42 <> char7 ' ' <> word16BE 258 <> int32LE (-2) <> stringUtf8 "é" <> doubleBE 1.5 <> byteStringHex "\1\255")
  print (built, L.length (toLazyByteString (foldMap intDec [1 .. 5000])), LC.lines (L.fromChunks ["a\nb", "c\n"]), L.take 4 (L.repeat 65))
  hPutBuilder stdout (string7 "built\n")
  folder <- getTemporaryDirectory
  (path, handle) <- openTempFile folder "bytes.bin"
  B.hPut handle bytes >> hSeek handle AbsoluteSeek 0
  print =<< sequence [B.hGet handle 2, C.hGetLine handle, B.hGetSome handle 2, B.hGetContents handle]
  hIsClosed handle >>= print
  L.appendFile path (L.replicate 100000 7)
  L.readFile path >>= print . L.length
  B.readFile path >>= print . B.take 16
  removeFile path
  C.putStrLn "done"
