-- Calls a function again and again, and prints a line for each call.
module Probe (Plan (..), probe) where

import Control.Exception
import Data.Char (ord)
import Data.List (foldl', intercalate, isPrefixOf)
import Specimen
import System.IO
import System.Timeout

data Plan = Plan { firstSeed :: Int, calls :: Int }

-- The seed depends on the label, so a function gets the same arguments whatever else is tried.
probe :: Specimen a => Plan -> Int -> String -> Bool -> a -> IO ()
probe plan number label allowsExtremes function = go 0 >> hFlush stdout
  where
    start = foldl' (\total c -> (total * 31 + ord c) `mod` 1000003) (firstSeed plan) label
    go call
      | call == calls plan = return ()
      | otherwise = do
          let kind = call `mod` 4
              source = branch call (Source start 6 (if kind < 2 then Nowhere else Anywhere) (kind == 1 && allowsExtremes))
          line <- timeout 5000000 (render (bottoms source) (view source function))
          putStrLn (show number ++ ' ' : maybe "does not end" id line)
          maybe (return ()) (\_ -> go (call + 1)) line

-- Of several exceptions Haskell may raise any, so among planted ones all look alike.
render :: Bottoms -> View -> IO String
render planted whole = attempt (complete (plain whole)) return (\_ -> piecewise whole)
  where
    piecewise part = attempt part inside failure
    inside (Atom text) = attempt (complete text) return failure
    inside (Group opening separator closing parts) = fmap (\texts -> opening ++ intercalate separator texts ++ closing) (spine parts)
    spine parts = attempt parts cell (fmap (\text -> [".." ++ text]) . failure)
    cell [] = return []
    cell (part : rest) = (:) <$> piecewise part <*> spine rest
    failure e
      | planted == Nowhere = attempt (complete (headline (show e))) (return . ('!' :)) (\_ -> return "!")
      | otherwise = return "_|_"
    -- The package vector words an error by the place in its source.
    headline message
      | any (`isPrefixOf` message) ["./Data/Vector", "Data.Vector"] = "vector"
      | otherwise = show (takeWhile (/= '\n') message)

attempt :: a -> (a -> IO b) -> (SomeException -> IO b) -> IO b
attempt x success failure = try (evaluate x) >>= either handler success
  where handler e = maybe (failure e) (\(SomeAsyncException _) -> throwIO e) (fromException e)

complete :: String -> String
complete text = foldr seq text text

plain :: View -> String
plain (Atom text) = text
plain (Group opening separator closing parts) = opening ++ intercalate separator (map plain parts) ++ closing
