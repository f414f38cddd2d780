module System.Directory
  ( createDirectory, createDirectoryIfMissing, removeDirectory, removeDirectoryRecursive, removePathForcibly
  , renameDirectory, listDirectory, getDirectoryContents, getCurrentDirectory, setCurrentDirectory
  , withCurrentDirectory, getHomeDirectory, XdgDirectory (..), getXdgDirectory
  , XdgDirectoryList (..), getXdgDirectoryList, getAppUserDataDirectory
  , getUserDocumentsDirectory, getTemporaryDirectory, removeFile, renameFile, renamePath, copyFile
  , copyFileWithMetadata, getFileSize, canonicalizePath, makeAbsolute, makeRelativeToCurrentDirectory
  , doesPathExist, doesFileExist, doesDirectoryExist, findExecutable, findExecutables, findExecutablesInDirectories
  , findFile, findFiles, findFileWith, findFilesWith, exeExtension, createFileLink, createDirectoryLink
  , removeDirectoryLink, pathIsSymbolicLink, getSymbolicLinkTarget, Permissions, emptyPermissions, readable
  , writable, executable, searchable, setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable
  , getPermissions, setPermissions, copyPermissions, getAccessTime, getModificationTime, setModificationTime
  ) where

import Chf.Base
import Chf.Handling
import Chf.Paths
import Chf.Time
import Control.Monad (filterM)
import Data.Bits
import System.Environment (getEnv, lookupEnv)
import System.FilePath
import System.IO.Error

-- Nothing if there is no such path, or it cannot be looked at.
kindOf :: Inquiry -> FilePath -> IO (Maybe PathKind)
kindOf inquiry path = fmap (either (const Nothing) (Just . toEnum . fst)) (inquirePath "" inquiry path)

within :: String -> IO a -> IO a
within location = modifyIOError (\e -> ioeSetLocation e (location ++ ':' : ioeGetLocation e))

inappropriate :: String -> String -> FilePath -> IO a
inappropriate location reason path =
  ioError (IOError (IOErrorType "inappropriate type") location reason (Just path) Nothing)

doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink :: FilePath -> IO Bool
doesPathExist = fmap (/= Nothing) . kindOf AskKind
doesFileExist = fmap (== Just IsFile) . kindOf AskKind
doesDirectoryExist = fmap (== Just IsFolder) . kindOf AskKind
pathIsSymbolicLink = fmap ((== IsLink) . toEnum) . numberOf "pathIsSymbolicLink:getSymbolicLinkStatus" AskOwnKind

createDirectory, removeDirectory, removeFile, removeDirectoryLink, setCurrentDirectory :: FilePath -> IO ()
createDirectory path = changePath "createDirectory" CreateFolder path ""
removeDirectory path = changePath "removeDirectory" RemoveFolder path ""
removeFile path = changePath "removeLink" RemoveFile path ""
removeDirectoryLink = within "removeDirectoryLink" . removeFile
setCurrentDirectory path = changePath "changeWorkingDirectory" EnterFolder path ""

createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing makesParents = create makesParents . dropTrailingPathSeparator . normalise
  where
    create mayClimb path = createDirectory path `catch` \e -> doesDirectoryExist path >>= \exists -> unless exists $
      if mayClimb && isDoesNotExistError e && takeDirectory path /= path
        then create True (takeDirectory path) >> create False path
        else ioError e

removeDirectoryRecursive, removePathForcibly, removeTree :: FilePath -> IO ()
removeDirectoryRecursive path = within "removeDirectoryRecursive" $
  numberOf "getSymbolicLinkStatus" AskOwnKind path >>= \kind ->
  if toEnum kind == IsFolder then removeTree path else inappropriate "" "not a directory" path
removePathForcibly path = within "removePathForcibly" $ kindOf AskOwnKind path >>= mapM_ remove
  where
    remove IsFolder = do
      _ <- tryIOError (changeMode (.|. 0o700) path)
      listDirectory path >>= mapM_ (removePathForcibly . (path </>))
      removeDirectory path
    remove _ = removeFile path
removeTree path = kindOf AskOwnKind path >>= \kind ->
  if kind == Just IsFolder then listDirectory path >>= mapM_ (removeTree . (path </>)) >> removeDirectory path
    else removeFile path

renamePath, renameFile, renameDirectory, copyFile, copyFileWithMetadata, copyPermissions ::
  FilePath -> FilePath -> IO ()
renamePath = changePath "renamePath:rename" Rename
renameFile old new = do
  forM_ [old, new] $ \path -> kindOf AskOwnKind path >>= \kind ->
    when (kind == Just IsFolder) (inappropriate "renameFile" "is a directory" path)
  within "renameFile" (renamePath old new)
renameDirectory old new = do
  kind <- numberOf "renameDirectory:pathIsDirectory:getFileStatus" AskKind old
  when (toEnum kind /= IsFolder) (inappropriate "renameDirectory" "not a directory" old)
  within "renameDirectory" (renamePath old new)
copyFile = changePath "copyFile" Copy
copyFileWithMetadata source target =
  getModificationTime source >>= \time -> copyFile source target >> setModificationTime target time
copyPermissions source target =
  numberOf "copyPermissions:getFileStatus" AskMode source >>= \mode -> changeMode (const mode) target

listDirectory, getDirectoryContents :: FilePath -> IO [FilePath]
listDirectory path =
  inquirePath "getDirectoryContents:openDirStream" AskEntries path >>= either ioError (return . reverse . snd)
getDirectoryContents = fmap (["..", "."] ++) . listDirectory

getCurrentDirectory, getHomeDirectory, getUserDocumentsDirectory, getTemporaryDirectory :: IO FilePath
getCurrentDirectory = namedBy "getCurrentDirectory:getWorkingDirectory" AskCurrentFolder ""
getHomeDirectory = within "getHomeDirectory" (getEnv "HOME")
getUserDocumentsDirectory = getHomeDirectory
getTemporaryDirectory = fmap (maybe "/tmp" id) (lookupEnv "TMPDIR")

withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action =
  bracket getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory path >> action)

data XdgDirectory = XdgData | XdgConfig | XdgCache deriving (Bounded, Enum, Eq, Ord, Read, Show)

getXdgDirectory :: XdgDirectory -> FilePath -> IO FilePath
getXdgDirectory kind suffix = fmap (normalise . (</> suffix)) $ lookupEnv variable >>= \setting -> case setting of
  Just path | isAbsolute path -> return path
  _ -> fmap (</> usual) getHomeDirectory
  where
    (variable, usual) = case kind of
      XdgData -> ("XDG_DATA_HOME", ".local/share")
      XdgConfig -> ("XDG_CONFIG_HOME", ".config")
      XdgCache -> ("XDG_CACHE_HOME", ".cache")

data XdgDirectoryList = XdgDataDirs | XdgConfigDirs deriving (Bounded, Enum, Eq, Ord, Read, Show)

getXdgDirectoryList :: XdgDirectoryList -> IO [FilePath]
getXdgDirectoryList XdgDataDirs = maybe ["/usr/local/share/", "/usr/share/"] splitSearchPath <$> lookupEnv "XDG_DATA_DIRS"
getXdgDirectoryList XdgConfigDirs = maybe ["/etc/xdg"] splitSearchPath <$> lookupEnv "XDG_CONFIG_DIRS"

getAppUserDataDirectory, canonicalizePath, makeAbsolute, makeRelativeToCurrentDirectory, getSymbolicLinkTarget ::
  FilePath -> IO FilePath
getAppUserDataDirectory name = fmap (</> '.' : name) getHomeDirectory
canonicalizePath path = makeAbsolute path >>= resolve . dropTrailingPathSeparator
  where
    resolve whole = inquirePath "" AskCanonical whole >>= either (\_ -> partly whole) (return . concat . snd)
    partly whole = if isDrive whole then return whole else fmap (</> takeFileName whole) (resolve (takeDirectory whole))
makeAbsolute path = fmap (ending . normalise . (</> path)) (if isAbsolute path then return "" else getCurrentDirectory)
  where ending = if hasTrailingPathSeparator path then addTrailingPathSeparator else dropTrailingPathSeparator
makeRelativeToCurrentDirectory path = fmap (`makeRelative` path) getCurrentDirectory
getSymbolicLinkTarget = namedBy "getSymbolicLinkTarget:readSymbolicLink" AskTarget

getFileSize :: FilePath -> IO Integer
getFileSize = fmap toInteger . numberOf "getFileSize:getFileStatus" AskLength

exeExtension :: String
exeExtension = ""

findExecutable :: String -> IO (Maybe FilePath)
findExecutable = fmap firstOf . findExecutables

firstOf :: [a] -> Maybe a
firstOf = foldr (const . Just) Nothing

findExecutables :: String -> IO [FilePath]
findExecutables name = getSearchPath >>= \folders -> findExecutablesInDirectories folders name

findExecutablesInDirectories, findFiles :: [FilePath] -> String -> IO [FilePath]
findExecutablesInDirectories = findFilesWith (fmap executable . getPermissions)
findFiles = findFilesWith (\_ -> return True)

findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile = findFileWith (\_ -> return True)

findFileWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO (Maybe FilePath)
findFileWith fits folders name = foldr attempt (return Nothing) (if isAbsolute name then [""] else folders)
  where attempt folder later = findFilesWith fits [folder] name >>= maybe later (return . Just) . firstOf

findFilesWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO [FilePath]
findFilesWith fits folders name = filterM isFitting (if isAbsolute name then [name] else map (</> name) folders)
  where isFitting path = doesFileExist path >>= \exists -> if exists then fits path else return False

createFileLink, createDirectoryLink :: FilePath -> FilePath -> IO ()
createFileLink target path = changePath "createFileLink:createSymbolicLink" Link path target
createDirectoryLink target path = changePath "createDirectoryLink:createSymbolicLink" Link path target

data Permissions = Permissions { readable :: Bool, writable :: Bool, executable :: Bool, searchable :: Bool }
  deriving (Eq, Ord, Read, Show)

emptyPermissions :: Permissions
emptyPermissions = Permissions False False False False

setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable :: Bool -> Permissions -> Permissions
setOwnerReadable isOn permissions = permissions { readable = isOn }
setOwnerWritable isOn permissions = permissions { writable = isOn }
setOwnerExecutable isOn permissions = permissions { executable = isOn }
setOwnerSearchable isOn permissions = permissions { searchable = isOn }

getPermissions :: FilePath -> IO Permissions
getPermissions path = do
  rights <- numberOf "getPermissions:getFileStatus" AskRights path
  isFolder <- doesDirectoryExist path
  return (Permissions (testBit rights 2) (testBit rights 1) (odd rights && not isFolder) (odd rights && isFolder))

setPermissions :: FilePath -> Permissions -> IO ()
setPermissions path (Permissions read' write execute search) =
  changeMode (\mode -> mode .&. complement 0o700
    .|. sum [right | (right, True) <- zip [0o400, 0o200, 0o100] [read', write, execute || search]]) path

changeMode :: (Int -> Int) -> FilePath -> IO ()
changeMode f path = numberOf "setPermissions:getFileStatus" AskMode path
  >>= changePath "setPermissions:setFileMode" SetMode path . show . f

getAccessTime, getModificationTime :: FilePath -> IO UTCTime
getAccessTime = fmap fromNanoseconds . numberOf "getAccessTime:getFileStatus" AskAccessed
getModificationTime = fmap fromNanoseconds . numberOf "getModificationTime:getFileStatus" AskModified

fromNanoseconds :: Int -> UTCTime
fromNanoseconds count = posixSecondsToUTCTime (fromIntegral count * 1e-9)

setModificationTime :: FilePath -> UTCTime -> IO ()
setModificationTime path time =
  changePath "setModificationTime:setFileTimes" SetModified path
    (show (floor (utcTimeToPOSIXSeconds time * 1e9) :: Integer))
