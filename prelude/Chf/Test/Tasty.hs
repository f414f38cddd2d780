-- tasty's tree, and its console report.
module Chf.Test.Tasty (TestTree (..), TestName, single, runTree) where

import Chf.Test.Failure
import Chf.Test.Options
import Chf.Test.Pattern
import Chf.Test.Run
import Chf.Test.Search
import Chf.Test.Tree
import Control.Exception
import Control.Monad
import Data.Maybe
import GHC.Stack
import Numeric (showFFloat)
import Prelude
import System.Environment
import System.Exit

type TestName = String

newtype TestTree = TestTree {treeWith :: OptionSet -> Tree}

single :: HasCallStack => Kind -> TestName -> (OptionSet -> Remark -> IO ()) -> TestTree
single kind name action = TestTree $ \options@(OptionSet _ limit) ->
  Named name (Leaf (Case kind caller (fromMaybe id limit . action options)))

-- Says whether all passed.
runTree :: HasCallStack => TestTree -> IO Bool
runTree (TestTree tree) = ifTesting (obey (tree mempty) >> return True) (reported tree)

reported :: (OptionSet -> Tree) -> IO Bool
reported treeFor = do
  given <- getArgs >>= optionValues [("-p", "--pattern"), ("-t", "--timeout"), ("-j", "--num-threads")]
  let parsed option parse = sequence
        [maybe (die ("cannot read `" ++ text ++ "` for " ++ option)) return (parse text) | (name, text) <- given, name == option]
  patterns <- parsed "--pattern" matcher
  tree <- fmap (treeFor . foldMap singleOption) (parsed "--timeout" parseValue :: IO [Timeout])
  let isWanted path = all ($ path) patterns
      width = maximum (0 : [titleWidth path | path <- map entryPath (entries tree), isWanted path])
  (results, seconds) <- timed (runSuite isWanted (\previous -> putStr . progress width previous) tree)
  let failed = length (filter isFailure results)
      total = show (length results)
  putStr (if failed == 0 then "\nAll " ++ total ++ " tests passed" else '\n' : show failed ++ " out of " ++ total ++ " tests failed")
  putStrLn (" (" ++ showFFloat (Just 2) seconds "s)")
  return (failed == 0)

titleWidth :: [String] -> Int
titleWidth path = 2 * (length path - 1) + length (last path)

progress :: Int -> [String] -> Finished -> String
progress width previous (Finished entry result said) = concatMap (uncurry indented) (headings previous path)
  ++ indented (length path - 1) (last path ++ ": " ++ replicate (width - titleWidth path) ' ' ++ word)
  ++ concatMap (indented (length path)) (said ++ details)
  where
    path = entryPath entry
    (word, details) = case result of
      Passed -> ("OK", [])
      Preempted -> ("SKIP", [])
      Postponed reason -> ("IGNORED", maybeToList reason)
      Failed e
        | Just (TimedOut _) <- fromException e -> ("TIMEOUT", [show e])
        | Just (place, text) <- assertionIn e -> ("FAIL", [placeText at ++ ":" | Just at <- [place]] ++ [text])
        | otherwise -> ("FAIL", ["Exception: " ++ show e])
