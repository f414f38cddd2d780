-- The common forms of tasty's patterns: plain text, `/text/` and `$n == "text"`, with `!`, `&&`, `||` and brackets.
module Chf.Test.Pattern (matcher) where

import Control.Applicative (liftA2)
import Data.Char
import Data.List
import Data.Maybe
import Prelude
import Text.ParserCombinators.ReadP

-- Nothing for a pattern of another form.
matcher :: String -> Maybe ([String] -> Bool)
matcher text
  | all (\c -> isAlphaNum c || c `elem` "._- ") text = Just (containing text)
  | otherwise = listToMaybe [test | (test, "") <- readP_to_S (alternatives <* skipSpaces) text]

containing :: String -> [String] -> Bool
containing text path = text `isInfixOf` whole path

whole :: [String] -> String
whole = concatMap ('.' :)

alternatives :: ReadP ([String] -> Bool)
alternatives = chainl1 (chainl1 atom (liftA2 (&&) <$ symbol "&&")) (liftA2 (||) <$ symbol "||")
  where
    symbol text = skipSpaces >> string text
    atom = choice
      [ between (symbol "(") (symbol ")") alternatives
      , symbol "!" >> fmap (not .) atom
      , fmap containing (quoted '/')
      , do subject <- symbol "$" >> field
           holds <- choice
             [ symbol "==" >> fmap (==) (quoted '"'), symbol "!=" >> fmap (/=) (quoted '"')
             , symbol "~" >> fmap isInfixOf (quoted '/'), symbol "!~" >> fmap (\text -> not . isInfixOf text) (quoted '/')
             ]
           return (holds . subject)
      ]
    field = choice
      [ fromEnd 0 <$ symbol "NF", between (symbol "(" >> symbol "NF" >> symbol "-") (symbol ")") (fmap fromEnd number)
      , fmap (\index path -> at index (whole path : path)) number
      ]
    fromEnd index = at index . reverse
    at index = concat . take 1 . drop index
    number = skipSpaces >> fmap (foldl (\value digit -> 10 * value + digitToInt digit) 0) (munch1 isDigit)
    quoted mark = between (symbol [mark]) (char mark) (many ((char '\\' >> get) <++ satisfy (/= mark)))
