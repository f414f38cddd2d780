import Control.Exception
import Data.List (sort)
import System.Directory
import System.FilePath
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= putStrLn . either (\e -> show (e :: IOException)) show

main :: IO ()
main = do
  let paths = ["", "/", "a", "a/", "/a//b.tar.gz", "./a/./b/.", ".x", "a.b/c", "../a"]
  mapM_ (\f -> print (map f paths)) [takeDirectory, takeBaseName, takeExtensions, normalise, (-<.> "o"), ("d" </>), makeRelative "/a", joinPath . splitPath]
  print (map splitDirectories paths, map splitFileName paths)
  (place, handle) <- getTemporaryDirectory >>= (`openTempFile` "folder")
  hClose handle >> removeFile place
  createDirectoryIfMissing True (place </> "a" </> "b")
  withCurrentDirectory place $ do
    writeFile "a/one" "text"
    copyFile "a/one" "a/two" >> renameFile "a/two" "three" >> createFileLink "three" "link"
    mapM listDirectory [".", "a"] >>= print . map sort
    mapM_ (\test -> mapM test ["a", "three", "link", "none"] >>= print) [doesFileExist, doesDirectoryExist, doesPathExist]
    attempt ((,,) <$> getFileSize "link" <*> getSymbolicLinkTarget "link" <*> pathIsSymbolicLink "link")
    attempt ((,) <$> getPermissions "a" <*> findFile ["none", "a"] "one")
    attempt (fmap takeFileName (canonicalizePath "a/../link"))
    mapM_ attempt [createDirectory "a", removeDirectory "a", removeFile "none", renameFile "a" "c", () <$ listDirectory "three"]
  removeDirectoryRecursive place
  doesPathExist place >>= print
