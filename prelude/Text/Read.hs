module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe, module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  ) where

import Chf.Base
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))
import qualified Text.Read.Lex as Lex

lexP :: ReadPrec Lexeme
lexP = lift Lex.lex

parens :: ReadPrec a -> ReadPrec a
parens inner = spaces *> (inner +++ (mark '(' *> reset (parens inner) <* mark ')'))
  where
    spaces = ReadPrec (\_ text -> [((), dropWhile isSpace text)])
    mark c = ReadPrec (\_ text -> [((), rest) | rest <- readMark c text])

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (const readElements)

readMaybe :: Read a => String -> Maybe a
readMaybe text = case completeParses text of
  [x] -> Just x
  _ -> Nothing
