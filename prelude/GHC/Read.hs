module GHC.Read (Read (..), ReadS, lex, lexP, parens, readParen, readListDefault, readListPrecDefault) where

import Text.Read
