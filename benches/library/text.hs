{-# LANGUAGE OverloadedStrings #-}
-- Splitting, searching and joining text.
import Data.Char (isAlpha)
import qualified Data.Map.Strict as Map
import Data.Text (Text)
import qualified Data.Text as Text
import qualified Data.Text.IO as Text

line :: Int -> Text
line n = Text.intercalate ", " [Text.pack (show (n * k `mod` 977)) <> suffix | (k, suffix) <- zip [3, 5 ..] suffixes]
  where suffixes = ["apples", " Pears", "über", " plums and figs"]

main :: IO ()
main = do
  let document = Text.unlines (map line [1 .. 100000])
      fields = concatMap (Text.splitOn ", ") (Text.lines document)
      tally = Map.fromListWith (+) [(Text.toUpper (Text.filter isAlpha field), 1 :: Int) | field <- fields]
  print (Text.length document, length (Text.words document), Text.count "7 P" (Text.replace "8" "7" document))
  mapM_ (\(word, count) -> Text.putStrLn (Text.pack (show (word, count)))) (Map.toList tally)
