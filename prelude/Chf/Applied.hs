-- Showing and reading a value as a name applied to one argument, such as `fromList [1]` or `Down 1`.
module Chf.Applied (showsApplied, readsApplied) where

import Chf.Base

showsApplied :: Show a => String -> Int -> a -> ShowS
showsApplied name precedence x = showParen (precedence > 10) (showString name . showChar ' ' . showsPrec 11 x)

readsApplied :: Read a => String -> (a -> b) -> Int -> ReadS b
readsApplied name build precedence = readParen (precedence > 10) $ \text ->
  [(build x, rest) | argument <- readToken name text, (x, rest) <- readsPrec 11 argument]
