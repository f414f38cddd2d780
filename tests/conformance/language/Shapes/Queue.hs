{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
module Shapes.Queue (Queue (Empty, Front)) where

newtype Queue a = Queue [a]

pattern Empty :: Queue a
pattern Empty = Queue []

pattern Front :: a -> Queue a -> Queue a
pattern Front x rest <- (split -> Just (x, rest)) where Front x (Queue xs) = Queue (x : xs)

split :: Queue a -> Maybe (a, Queue a)
split (Queue []) = Nothing
split (Queue (x : xs)) = Just (x, Queue xs)
