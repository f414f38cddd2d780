module Test.Framework
  ( Test, TestName, testGroup, plusTestOptions, buildTest, buildTestBracketed, mutuallyExclusive, defaultMain
  , defaultMainWithArgs, defaultMainWithOpts, TestOptions, TestOptions' (..), RunnerOptions, RunnerOptions' (..), Seed (..)
  , ColorMode (..)
  ) where

import Chf.Test.Failure
import Chf.Test.Framework
import Chf.Test.Run
import Chf.Test.Search
import Chf.Test.Tree
import Control.Exception
import Data.List
import GHC.Stack
import Prelude
import System.Environment
import System.Exit

together :: ([Tree] -> Tree) -> [Test] -> Test
together join parts = Test $ \options limit -> do
  (trees, closings) <- fmap unzip (mapM (\(Test build) -> build options limit) parts)
  let needed = concat closings
  length needed `seq` return (join trees, needed)

testGroup :: TestName -> [Test] -> Test
testGroup name = together (Named name . Branch)

plusTestOptions :: TestOptions -> Test -> Test
plusTestOptions added (Test build) = Test (\options _ -> build (options <> added) (limit (options <> added)))
  where
    limit options = case topt_timeout options of
      Just (Just microseconds) -> withinLimit (toInteger microseconds) (show microseconds ++ " microseconds")
      _ -> id

buildTest :: IO Test -> Test
buildTest make = Test (\options limit -> make >>= \(Test build) -> build options limit)

buildTestBracketed :: IO (Test, IO ()) -> Test
buildTestBracketed make = Test $ \options limit -> do
  (Test build, close) <- make
  fmap (fmap (++ [close])) (build options limit)

-- Cases run one at a time.
mutuallyExclusive :: Test -> Test
mutuallyExclusive = id

defaultMain :: HasCallStack => [Test] -> IO ()
defaultMain parts = ifTesting (defaultMainWithArgs parts []) (getArgs >>= defaultMainWithArgs parts)

defaultMainWithArgs :: HasCallStack => [Test] -> [String] -> IO ()
defaultMainWithArgs parts arguments = launch arguments (together Branch parts)

defaultMainWithOpts :: HasCallStack => [Test] -> RunnerOptions -> IO ()
defaultMainWithOpts parts options = launch [] (foldr plusTestOptions (together Branch parts) (ropt_test_options options))

launch :: HasCallStack => [String] -> Test -> IO ()
launch arguments (Test build) = do
  (tree, closings) <- build mempty id
  hasPassed <- ifTesting (obey tree >> return True) (reported arguments tree)
  sequence_ closings
  if hasPassed then exitSuccess else exitFailure

reported :: [String] -> Tree -> IO Bool
reported arguments tree = do
  given <- optionValues [("-t", "--select-tests"), ("-j", "--threads")] (filter (`notElem` ["--plain", "--color"]) arguments)
  let patterns = [text | ("--select-tests", text) <- given]
      isWanted path = null patterns || any (`isInfixOf` intercalate "/" path) patterns
  results <- runSuite isWanted (\previous -> putStr . progress previous) tree
  putStr ('\n' : summary results)
  return (not (any isFailure results))

progress :: [String] -> Finished -> String
progress previous (Finished entry result said) = concat [indented depth (name ++ ":") | (depth, name) <- headings previous path]
  ++ indented (length path - 1) (last path ++ ": [" ++ word ++ "]") ++ details
  where
    path = entryPath entry
    (word, details) = case result of
      Failed e -> ("Failed", maybe ("ERROR: " ++ show e) snd (assertionIn e) ++ "\n")
      _ -> (maybe "OK" (takeWhile (/= '.')) (stripPrefix "+++ " (concat said)), "")

summary :: [Finished] -> String
summary results = unlines (map concat (transpose (map padded (labels : map counts columns))))
  where
    labels = ["", "Passed", "Failed", "Total"]
    (properties, examples) = partition (isProperty . caseKind . entryCase . finishedEntry) results
    isProperty kind = case kind of { Property -> True; _ -> False }
    columns = filter (not . null . snd) [("Properties", properties), ("Test Cases", examples)] ++ [("Total", results)]
    counts (title, own) = title : map (show . length) [filter (not . isFailure) own, filter isFailure own, own]
    padded cells = [' ' : take (maximum (map length cells) + 1) (cell ++ repeat ' ') | cell <- cells]
