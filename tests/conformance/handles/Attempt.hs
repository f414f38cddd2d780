module Attempt (attempt, scratch) where

import Control.Exception
import System.Environment

-- Paths are shown without the scratch folder.
attempt :: Show a => IO a -> IO ()
attempt action = do
  folder <- getEnv "SCRATCH"
  let shorten [] = []
      shorten text@(c : rest) = if take (length folder) text == folder then shorten (drop (length folder) text) else c : shorten rest
  result <- try (action >>= \x -> x <$ evaluate (length (show x)))
  putStrLn (shorten (either (\e -> "fails: " ++ show (e :: SomeException)) show result))

scratch :: String -> IO FilePath
scratch name = fmap (++ '/' : name) (getEnv "SCRATCH")
