-- Binary mode, encodings and line ends.
import Attempt
import Control.Monad
import System.IO

main :: IO ()
main = do
  path <- scratch "file"
  let bytes = withBinaryFile path ReadMode (fmap (map fromEnum) . hGetContents')
      store = withBinaryFile path WriteMode . flip hPutStr
      write set text = withFile path WriteMode (\h -> set h >> hPutStr h text)
      readWith set = withFile path ReadMode (\h -> set h >> hGetContents h >>= \text -> length text `seq` return text)
  forM_ [utf8, utf8_bom, latin1, char8, utf16, utf16le, utf16be, utf32, utf32le, utf32be] $ \encoding ->
    forM_ ["a\233\n", "\955\128512"] $ \text -> do
      putStr (show encoding ++ " ")
      attempt (write (`hSetEncoding` encoding) text >> (,) <$> bytes <*> readWith (`hSetEncoding` encoding))
  store "\255\254a\0"
  attempt (readWith (`hSetEncoding` utf16))
  store "a\255b\n"
  attempt (readFile path)
  attempt (withFile path ReadMode hGetLine)
  forM_ ["UTF-8//IGNORE", "UTF-8//TRANSLIT", "UTF-8//ROUNDTRIP", "unheard of"] $ \name ->
    attempt (mkTextEncoding name >>= \encoding -> readWith (`hSetEncoding` encoding))
  attempt (writeFile path "\55296")
  store "\300" >> bytes >>= print
  write (`hSetNewlineMode` NewlineMode LF CRLF) "a\nb\r\n\r"
  bytes >>= print
  readWith (`hSetNewlineMode` universalNewlineMode) >>= print
  print (stdout, nativeNewlineMode)
