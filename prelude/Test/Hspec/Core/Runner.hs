module Test.Hspec.Core.Runner
  ( hspec, hspecWith, hspecResult, hspecWithResult, Summary (..), isSuccess, evaluateSummary, Config (..), ColorMode (..)
  , defaultConfig, Path, Spec, SpecWith
  ) where

import Chf.Test.Check (Args (..), stdArgs)
import Chf.Test.Example (Params (..))
import Chf.Test.Failure
import Chf.Test.Run
import Chf.Test.Search
import Chf.Test.Spec
import Chf.Test.Tree
import Control.Applicative ((<|>))
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List
import Data.Maybe
import Data.Typeable
import GHC.Stack
import Numeric (showFFloat)
import Prelude
import System.Environment
import System.Exit
import System.Random (mkStdGen)

data Summary = Summary {summaryExamples, summaryFailures :: Int} deriving (Eq, Show)

instance Semigroup Summary where
  Summary a b <> Summary c d = Summary (a + c) (b + d)

instance Monoid Summary where
  mempty = Summary 0 0

type Path = ([String], String)

data ColorMode = ColorAuto | ColorNever | ColorAlways deriving (Eq, Show)

-- The last four have no effect.
data Config = Config
  { configFilterPredicate, configSkipPredicate :: Maybe (Path -> Bool), configQuickCheckSeed :: Maybe Integer
  , configQuickCheckMaxSuccess, configQuickCheckMaxDiscardRatio, configQuickCheckMaxSize :: Maybe Int
  , configConcurrentJobs :: Maybe Int, configColorMode :: ColorMode, configPrintCpuTime, configIgnoreConfigFile :: Bool
  }

defaultConfig :: Config
defaultConfig = Config Nothing Nothing Nothing Nothing Nothing Nothing Nothing ColorAuto False False

isSuccess :: Summary -> Bool
isSuccess summary = summaryFailures summary == 0

evaluateSummary :: Summary -> IO ()
evaluateSummary summary = unless (isSuccess summary) exitFailure

hspec :: HasCallStack => Spec -> IO ()
hspec spec = hspecWith defaultConfig spec

hspecWith :: HasCallStack => Config -> Spec -> IO ()
hspecWith config spec = hspecWithResult config spec >>= evaluateSummary

hspecResult :: HasCallStack => Spec -> IO Summary
hspecResult spec = hspecWithResult defaultConfig spec

hspecWithResult :: HasCallStack => Config -> Spec -> IO Summary
hspecWithResult config spec = do
  tree <- fmap (keeping isWanted) (treeOf (Params arguments Nothing) spec)
  ifTesting (let count = length (entries tree) in count `seq` obey tree >> return (Summary count 0)) (reported tree)
  where
    isWanted names = maybe True ($ split names) (configFilterPredicate config)
      && not (maybe False ($ split names) (configSkipPredicate config))
    split names = (init names, last names)
    setting given usual = fromMaybe (usual stdArgs) (given config)
    arguments = stdArgs
      { replay = fmap (\seed -> (mkStdGen (fromInteger seed), 0)) (configQuickCheckSeed config)
      , maxSuccess = setting configQuickCheckMaxSuccess maxSuccess, maxSize = setting configQuickCheckMaxSize maxSize
      , maxDiscardRatio = setting configQuickCheckMaxDiscardRatio maxDiscardRatio
      }

reported :: Tree -> IO Summary
reported tree = do
  options <- getArgs >>= optionValues [("-m", "--match"), ("", "--skip")]
  let given option = [text | (name, text) <- options, name == option]
      fits names text = text `isInfixOf` slashed names || text `isInfixOf` spoken names
      isWanted names = (null (given "--match") || any (fits names) (given "--match")) && not (any (fits names) (given "--skip"))
  failuresSoFar <- newIORef (0 :: Int)
  putStrLn ""
  (results, seconds) <- timed $ withArgs [] $ flip (runSuite isWanted) tree $ \previous finished -> do
    when (isFailure finished) (modifyIORef failuresSoFar (+ 1))
    readIORef failuresSoFar >>= putStr . progress previous finished
  let failed = filter isFailure results
      postponed = length [() | Finished _ (Postponed _) _ <- results]
      counted count noun = show count ++ " " ++ noun ++ ['s' | count /= 1]
  unless (null failed) (putStr ("\nFailures:\n" ++ concat (zipWith explanation [1 ..] failed)))
  putStrLn ("\nFinished in " ++ showFFloat (Just 4) seconds " seconds")
  putStrLn (intercalate ", " ([counted (length results) "example", counted (length failed) "failure"]
    ++ [show postponed ++ " pending" | postponed > 0]))
  return (Summary (length results) (length failed))

progress :: [String] -> Finished -> Int -> String
progress previous (Finished entry result said) number =
  concatMap (uncurry indented) (headings previous names) ++ indented depth title ++ concatMap (indented (depth + 1)) below
  where
    names = entryPath entry
    depth = length names - 1
    (title, below) = case result of
      Passed -> (last names, said)
      Postponed reason -> (last names, ["# PENDING: " ++ fromMaybe "No reason given" reason])
      _ -> (last names ++ " FAILED [" ++ show number ++ "]", said)

explanation :: Int -> Finished -> String
explanation number (Finished entry result _) = concat
  [ "\n", maybe "" (\at -> "  " ++ placeText at ++ ":" ++ show (srcLocStartCol at) ++ ": \n") (place <|> casePlace (entryCase entry))
  , "  ", show number, ") ", spoken (entryPath entry), "\n", unlines (map ("       " ++) (lines text))
  , "\n  To rerun use: --match ", show (slashed (entryPath entry)), "\n"
  ]
  where
    (place, text) = case result of
      Failed e@(SomeException inner) ->
        fromMaybe (Nothing, "uncaught exception: " ++ show (typeOf inner) ++ "\n" ++ show inner) (assertionIn e)
      _ -> (Nothing, "")

slashed :: [String] -> String
slashed names = '/' : concatMap (++ "/") names

-- Groups of one word are joined as a module's name is.
spoken :: [String] -> String
spoken names = case break (' ' `elem`) (init names) of
  ([], phrases) -> intercalate ", " (phrases ++ [last names])
  (dotted, phrases) -> intercalate "." dotted ++ " " ++ intercalate ", " (phrases ++ [last names])
