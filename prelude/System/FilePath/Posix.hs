module System.FilePath.Posix
  ( FilePath, pathSeparator, pathSeparators, isPathSeparator, searchPathSeparator, isSearchPathSeparator
  , extSeparator, isExtSeparator, splitSearchPath, getSearchPath, splitExtension, takeExtension, replaceExtension
  , (-<.>), dropExtension, addExtension, hasExtension, (<.>), splitExtensions, dropExtensions, takeExtensions
  , replaceExtensions, isExtensionOf, stripExtension, splitFileName, takeFileName, replaceFileName, dropFileName
  , takeBaseName, replaceBaseName, takeDirectory, replaceDirectory, combine, (</>), splitPath, joinPath
  , splitDirectories, splitDrive, joinDrive, takeDrive, hasDrive, dropDrive, isDrive, hasTrailingPathSeparator
  , addTrailingPathSeparator, dropTrailingPathSeparator, normalise, equalFilePath, makeRelative, isRelative
  , isAbsolute, isValid, makeValid
  ) where

import Chf.Base
import Data.List (dropWhileEnd, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

pathSeparators :: [Char]
pathSeparators = "/"

isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== '/')
isSearchPathSeparator = (== ':')
isExtSeparator = (== '.')

splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break (== ':') text of
  (path, rest) -> (if null path then "." else path) : if null rest then [] else splitSearchPath (tail rest)

getSearchPath :: IO [FilePath]
getSearchPath = fmap splitSearchPath (getEnv "PATH")

-- After the last such character.
splitAfterLast :: Char -> String -> (String, String)
splitAfterLast mark text = let front = dropWhileEnd (/= mark) text in (front, drop (length front) text)

splitExtension, splitExtensions, splitFileName, splitDrive :: FilePath -> (String, String)
splitExtension path = case splitAfterLast '.' path of
  (front@(_ : _), extension) | '/' `notElem` extension -> (init front, '.' : extension)
  _ -> (path, "")
splitExtensions path = case splitAfterLast '/' path of
  (folder, name) -> case break (== '.') name of (base, extensions) -> (folder ++ base, extensions)
splitFileName path = case splitAfterLast '/' path of (folder, name) -> (if null folder then "./" else folder, name)
splitDrive = span (== '/')

takeExtension, dropExtension, takeExtensions, dropExtensions, takeFileName, dropFileName :: FilePath -> String
takeExtension = snd . splitExtension
dropExtension = fst . splitExtension
takeExtensions = snd . splitExtensions
dropExtensions = fst . splitExtensions
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName

dotted :: String -> String
dotted extension = ['.' | take 1 extension /= "."] ++ extension

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path extension = if null extension then path else path ++ dotted extension
(<.>) = addExtension
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension
replaceExtensions = addExtension . dropExtensions

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension = isSuffixOf (dotted extension) . takeExtensions

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension "" path = Just path
stripExtension extension path = fmap reverse (stripPrefix (reverse (dotted extension)) (reverse path))

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>), joinDrive :: FilePath -> String -> FilePath
replaceFileName path name = fst (splitAfterLast '/' path) </> name
replaceBaseName path base = joinDrive (fst (splitAfterLast '/' path)) (base <.> takeExtension path)
replaceDirectory path folder = joinDrive folder (takeFileName path)
combine folder path = if isAbsolute path then path else joinDrive folder path
(</>) = combine
joinDrive front back = if null front || null back then front ++ back else addTrailingPathSeparator front ++ back

takeBaseName, takeDirectory, takeDrive, dropDrive, addTrailingPathSeparator, dropTrailingPathSeparator ::
  FilePath -> FilePath
takeBaseName = dropExtension . takeFileName
takeDirectory = dropTrailingPathSeparator . dropFileName
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive
addTrailingPathSeparator path = path ++ ['/' | not (hasTrailingPathSeparator path)]
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd (== '/') path

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath "" = []
splitPath path = case break (== '/') path of
  (name, rest) -> case span (== '/') rest of (marks, later) -> (name ++ marks) : splitPath later
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

hasExtension, hasDrive, isDrive, hasTrailingPathSeparator, isRelative, isAbsolute, isValid :: FilePath -> Bool
hasExtension = elem '.' . takeFileName
hasDrive = isAbsolute
isDrive path = not (null path) && all (== '/') path
hasTrailingPathSeparator path = not (null path) && last path == '/'
isRelative = not . isAbsolute
isAbsolute path = take 1 path == "/"
isValid path = not (null path) && '\0' `notElem` path

normalise, makeValid :: FilePath -> FilePath
normalise path = if namesFolder then addTrailingPathSeparator shortest else shortest
  where
    parts = ["/" | isAbsolute path] ++ filter (/= ".") (splitDirectories (dropDrive path))
    shortest = if null parts then "." else joinPath parts
    namesFolder = any (`isSuffixOf` dropDrive path) ["/", "/."]
makeValid "" = "_"
makeValid path = map (\c -> if c == '\0' then '_' else c) path

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath one other = dropTrailingPathSeparator (normalise one) == dropTrailingPathSeparator (normalise other)

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | takeDrive root /= takeDrive path = path
  | otherwise = maybe path concat (go (splitPath (dropDrive root)) (splitPath (dropDrive path)))
  where
    go [] rest = Just rest
    go (x : xs) ys = if equalFilePath x (concat (take 1 ys)) then go xs (drop 1 ys) else Nothing
