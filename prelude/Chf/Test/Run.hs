-- Runs a suite once, as its framework would outside `chf test`.
module Chf.Test.Run (Outcome (..), Finished (..), runSuite, isFailure, headings, indented, optionValues, timed) where

import Chf.Test.Failure
import Chf.Test.Tree
import Control.Concurrent (forkIO)
import Control.Concurrent.MVar
import Control.Exception
import Control.Monad
import Data.IORef
import qualified Data.IntMap as IntMap
import Data.List (stripPrefix)
import GHC.Clock (getMonotonicTime)
import Prelude
import System.Exit (die)

data Outcome = Passed | Failed SomeException | Postponed (Maybe String) | Preempted

data Finished = Finished {finishedEntry :: Entry, outcome :: Outcome, remarks :: [String]}

isFailure :: Finished -> Bool
isFailure finished = case outcome finished of
  Failed _ -> True
  Preempted -> True
  _ -> False

-- Tells of each case as it ends, with the path of the one before it.
runSuite :: ([String] -> Bool) -> ([String] -> Finished -> IO ()) -> Tree -> IO [Finished]
runSuite isWanted tell tree = do
  record <- newIORef IntMap.empty
  previous <- newIORef []
  let finish number result said = do
        let finished = Finished (byNumber IntMap.! number) result said
        modifyIORef record (IntMap.insert number finished)
        readIORef previous >>= \path -> tell path finished
        writeIORef previous (entryPath (finishedEntry finished))
      perform number (Case kind _ action) = do
        done <- readIORef record
        said <- newIORef []
        result <- case kind of
          Skipped reason -> return (Postponed reason)
          _ | or [isFailure (done IntMap.! other) | (MustPass, other) <- entryNeeds (byNumber IntMap.! number)] ->
            return Preempted
          _ -> inOwnThread (action (\line -> atomicModifyIORef said (\old -> (line : old, ()))))
        readIORef said >>= finish number result . reverse
      -- A set-up that fails takes its cases with it, and a tear-down the last of them.
      guarding numbers scope = scope `catch` \e -> do
        when (fromException e == Just UserInterrupt) (throwIO e)
        missed <- fmap (\done -> filter (`IntMap.notMember` done) numbers) (readIORef record)
        forM_ (if null missed then [last numbers] else missed) (\number -> finish number (Failed e) [])
  forM_ (inOrder everything (filter (isWanted . entryPath) everything)) (\run -> walk guarding perform run tree)
  fmap IntMap.elems (readIORef record)
  where
    everything = entries tree
    byNumber = IntMap.fromList [(entryNumber entry, entry) | entry <- everything]

-- So an exception that comes late does not hit the next case. When the case deadlocks, so does the waiter, which waits again.
inOwnThread :: IO () -> IO Outcome
inOwnThread action = do
  result <- newEmptyMVar
  _ <- mask (\restore -> forkIO (try (restore action) >>= putMVar result))
  let await = takeMVar result `catch` \BlockedIndefinitelyOnMVar -> await
      ending e = maybe (Failed e) (\(Pending reason) -> Postponed reason) (fromException e)
  fmap (either ending (const Passed)) await

-- The groups that a path enters after the one before it, each with its depth.
headings :: [String] -> [String] -> [(Int, String)]
headings previous path = drop shared (zip [0 ..] (groups path))
  where
    groups names = take (length names - 1) names
    shared = length (takeWhile id (zipWith (==) (groups previous) (groups path)))

indented :: Int -> String -> String
indented depth text = unlines [replicate (2 * depth) ' ' ++ line | line <- if null text then [""] else lines text]

-- Takes each option that has a value in its short and long spelling, and gives the long ones with their values.
optionValues :: [(String, String)] -> [String] -> IO [(String, String)]
optionValues _ [] = return []
optionValues known (argument : rest) = case (attached, apart, rest) of
  (pair : _, _, _) -> fmap (pair :) (optionValues known rest)
  (_, long : _, value : later) -> fmap ((long, value) :) (optionValues known later)
  _ -> die ("chf's test runner does not support `" ++ argument ++ "`; it takes " ++ unwords [long ++ "=TEXT" | (_, long) <- known])
  where
    attached = [(long, value) | (_, long) <- known, Just value <- [stripPrefix (long ++ "=") argument]]
    apart = [long | (short, long) <- known, argument == short || argument == long]

-- Also gives the seconds that it took.
timed :: IO a -> IO (a, Double)
timed action = do
  start <- getMonotonicTime
  result <- action
  end <- getMonotonicTime
  return (result, end - start)
