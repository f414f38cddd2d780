module Data.Version (Version (..), showVersion, parseVersion, makeVersion) where

import Chf.Base
import Data.Char (isAlphaNum, isDigit)
import Data.List (intercalate, sort)
import Text.ParserCombinators.ReadP (ReadP, char, many, munch1, sepBy1)

data Version = Version {versionBranch :: [Int], versionTags :: [String]} deriving (Read, Show)

instance Eq Version where
  Version branch tags == Version branch' tags' = branch == branch' && sort tags == sort tags'

instance Ord Version where
  compare one other = compare (versionBranch one) (versionBranch other)

showVersion :: Version -> String
showVersion (Version branch tags) = intercalate "-" (intercalate "." (map show branch) : tags)

parseVersion :: ReadP Version
parseVersion = Version <$> sepBy1 (read <$> munch1 isDigit) (char '.') <*> many (char '-' *> munch1 isAlphaNum)

makeVersion :: [Int] -> Version
makeVersion branch = Version branch []
