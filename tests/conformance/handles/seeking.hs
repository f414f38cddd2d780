-- Reading, writing and seeking in one file, and in a temporary one.
import Attempt
import Data.List
import System.IO

main :: IO ()
main = do
  path <- scratch "file"
  withFile path ReadWriteMode $ \h -> do
    hPutStr h "h\233llo\nworld\n"
    hTell h >>= print
    hIsEOF h >>= print
    hSeek h AbsoluteSeek 0
    hGetLine h >>= print
    mark <- hGetPosn h
    hPutStr h "W"
    hGetChar h >>= print
    hSeek h RelativeSeek 1
    hLookAhead h >>= print
    hTell h >>= print
    hSeek h SeekFromEnd (-2)
    hGetLine h >>= print
    attempt (hSeek h RelativeSeek (-100))
    hSetPosn mark
    hGetLine h >>= print
    hSetFileSize h 9
    hFileSize h >>= print
    hSeek h SeekFromEnd 2
    hPutChar h '!'
  readFile path >>= print
  folder <- scratch ""
  made <- mapM (openTempFile folder) ["note.a.txt", "note.a.txt"]
  let names = map (drop (length folder) . fst) made
  print (nub names == names, map ("note.a" `isPrefixOf`) names, map (".txt" `isSuffixOf`) names)
  mapM_ (\(_, h) -> hPutStr h "kept" >> hSeek h AbsoluteSeek 1 >> hGetContents h >>= putStrLn) made
  attempt (openTempFile (folder ++ "missing") "a")
  attempt (openBinaryTempFile folder "a/b")
