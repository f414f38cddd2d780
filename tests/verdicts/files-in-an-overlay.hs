-- expect: {"should": "yes", "outcomes": ["one\nlocked\n(\"onX\",3)\n[\"b\"]\nFalse\nset\n"]}
import Control.Exception
import System.Directory
import System.Environment
import System.IO

main :: IO ()
main = do
  createDirectory "overlaid"
  writeFile "overlaid/a" "one"
  readFile "overlaid/a" >>= putStrLn
  unread <- readFile "overlaid/a"
  writeFile "overlaid/a" "two" `catch` \e -> const (putStrLn "locked") (e :: IOException)
  _ <- evaluate (length unread)
  withFile "overlaid/a" ReadWriteMode $ \handle -> do
    hSeek handle SeekFromEnd (-1) >> hPutStr handle "X" >> hSeek handle AbsoluteSeek 0
    (,) <$> hGetLine handle <*> hFileSize handle >>= print
  renameFile "overlaid/a" "overlaid/b"
  (name, handle) <- openTempFile "overlaid" "t.txt"
  hClose handle >> removeFile name
  listDirectory "overlaid" >>= print
  removeDirectoryRecursive "overlaid"
  doesDirectoryExist "overlaid" >>= print
  setEnv "OVERLAID" "set" >> getEnv "OVERLAID" >>= putStrLn
