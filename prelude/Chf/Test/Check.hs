-- Tries a property on seeded inputs.
module Chf.Test.Check
  ( Args (..), Result (..), stdArgs, isSuccess, quickCheck, quickCheckWith, quickCheckResult, quickCheckWithResult
  , verboseCheck, verboseCheckWith, verboseCheckResult, verboseCheckWithResult, checkCase
  ) where

import Chf.Base (ifTesting)
import Chf.Prim (primDraw)
import Chf.Test.Assertions
import Chf.Test.Property
import Chf.Test.Tree (Remark)
import Control.Monad
import Data.IORef
import Data.List (intercalate)
import Data.Maybe
import GHC.Stack
import Prelude
import System.Random (split)
import Test.QuickCheck.Gen
import Test.QuickCheck.Random

data Args = Args
  {replay :: Maybe (QCGen, Int), maxSuccess, maxDiscardRatio, maxSize :: Int, chatty :: Bool, maxShrinks :: Int}
  deriving Show

data Result
  = Success {numTests, numDiscarded :: Int, output :: String}
  | GaveUp {numTests, numDiscarded :: Int, output :: String}
  | Failure {numTests, numDiscarded, numShrinks :: Int, reason, output :: String, failingTestCase :: [String]}
  | NoExpectedFailure {numTests, numDiscarded :: Int, output :: String}
  deriving Show

stdArgs :: Args
stdArgs = Args Nothing 100 10 100 True maxBound

isSuccess :: Result -> Bool
isSuccess result = case result of { Success {} -> True; _ -> False }

-- A search divides the inputs among this many runs, and so never takes them for all that there are.
shares :: Int
shares = 16

-- In a search, a run ends with its first input that has effects, and that input is not shrunk.
check :: Args -> (QCGen -> Int -> IO Trial) -> IO Result
check arguments trialOf = do
  share <- primDraw shares False
  let isSearch = share >= 0
      stride = if isSearch then shares else 1
      (firstSeed, firstSize) = fromMaybe (mkQCGen 0, 0) (replay arguments)
      go seed wanted passed discarded = do
        let (own, later) = split seed
            position = firstSize + max 0 share + stride * passed
            step = max 1 (maxSize arguments `div` max 1 wanted)
        trial@(Trial verdict _) <- trialOf own ((position * step + discarded `div` 10) `mod` max 1 (maxSize arguments))
        let goal = fromMaybe wanted (wantedCount verdict)
            isLast = isFinal verdict || isSearch && hasEffects verdict
            tally count = counted count "test" ++ concat ["; " ++ show discarded ++ " discarded" | discarded > 0] ++ ".\n"
        case standing verdict of
          Fails _ -> shrunk (if isSearch && hasEffects verdict then 0 else maxShrinks arguments) 0 trial
            >>= uncurry (refuted (passed + 1) discarded)
          Holds
            | not isLast && stride * (passed + 1) < goal -> go later goal (passed + 1) discarded
            | isMeantToFail verdict && not isSearch -> return (NoExpectedFailure (passed + 1) discarded
                ("*** Failed! Passed " ++ counted (passed + 1) "test" ++ " (expected failure).\n"))
            | otherwise -> return (Success (passed + 1) discarded ("+++ OK, passed " ++ tally (passed + 1)))
          Discarded
            | not isLast && stride * (discarded + 1) < maxDiscardRatio arguments * goal -> go later goal passed (discarded + 1)
            | isSearch -> return (Success passed discarded ("+++ OK, passed " ++ tally passed))
            | otherwise -> return (GaveUp passed (discarded + 1) ("*** Gave up! Passed only " ++ counted passed "test"
                ++ "; " ++ counted (discarded + 1) "discarded test" ++ ".\n"))
  go (if isSearch then unGen (variant share (MkGen const)) firstSeed 0 else firstSeed) (maxSuccess arguments) 0 0

-- Follows the first smaller input that fails too, within a number of tries.
shrunk :: Int -> Int -> Trial -> IO (Int, Verdict)
shrunk tries count (Trial verdict (next : others)) | tries > 0 = next >>= \trial@(Trial smaller _) -> case standing smaller of
  Fails _ -> shrunk (tries - 1) (count + 1) trial
  _ -> shrunk (tries - 1) count (Trial verdict others)
shrunk _ count (Trial verdict _) = return (count, verdict)

refuted :: Int -> Int -> Int -> Verdict -> IO Result
refuted count discarded shrinks verdict
  | isMeantToFail verdict = return (Success count discarded ("+++ OK, failed as expected. " ++ account))
  | otherwise = onFailure verdict >> return (Failure count discarded shrinks why ("*** Failed! " ++ account) (shown verdict))
  where
    why = concat [text | Fails text <- [standing verdict]]
    effort = counted count "test" ++ concat [" and " ++ counted shrinks "shrink" | shrinks > 0]
    account = unlines ((why ++ " (after " ++ effort ++ "):") : shown verdict)

counted :: Int -> String -> String
counted count noun = show count ++ " " ++ noun ++ ['s' | count /= 1]

-- As a case of a framework, whose hooks go round each trial. A run of a search has only one trial with effects.
checkCase :: HasCallStack => Args -> ((Property -> IO ()) -> IO ()) -> Remark -> IO ()
checkCase arguments hooks remark =
  ifTesting (hooks (check arguments . trialAt >=> conclude)) (check arguments (hookedTrial hooks) >>= conclude)
  where
    conclude result = case result of
      Failure {} -> assertFailure (intercalate "\n  " ((reason result ++ ":") : concatMap lines (failingTestCase result)))
      _ -> (if isSuccess result then remark else assertFailure) (init (output result))

-- A smaller input needs the hooks too, so it is found again from the start.
hookedTrial :: ((Property -> IO ()) -> IO ()) -> QCGen -> Int -> IO Trial
hookedTrial hooks seed size = hooked (\claim -> trialAt claim seed size)
  where
    hooked reach = do
      kept <- newIORef Nothing
      hooks (reach >=> writeIORef kept . Just)
      Trial verdict smaller <- readIORef kept >>= maybe (reach (property ())) return
      return (Trial verdict [hooked (reach >=> nth index) | (index, _) <- zip [0 ..] smaller])
    nth index trial@(Trial _ smaller) = fromMaybe (return trial) (listToMaybe (drop index smaller))

trialAt :: Property -> QCGen -> Int -> IO Trial
trialAt claim seed size = guarded (return () >>= \() -> case claim of Property trials -> unGen trials seed size)

quickCheckWithResult, verboseCheckWithResult :: Testable prop => Args -> prop -> IO Result
quickCheckWithResult arguments claim = do
  result <- check arguments (trialAt (property claim))
  when (chatty arguments) (putStr (output result))
  return result
verboseCheckWithResult = quickCheckWithResult

quickCheckWith, verboseCheckWith :: Testable prop => Args -> prop -> IO ()
quickCheckWith arguments = void . quickCheckWithResult arguments
verboseCheckWith = quickCheckWith

quickCheckResult, verboseCheckResult :: Testable prop => prop -> IO Result
quickCheckResult = quickCheckWithResult stdArgs
verboseCheckResult = quickCheckResult

quickCheck, verboseCheck :: Testable prop => prop -> IO ()
quickCheck = quickCheckWith stdArgs
verboseCheck = quickCheck
