-- What every test framework's suite comes down to. `Chf.Test.Search` and `Chf.Test.Run` perform it.
module Chf.Test.Tree
  ( Tree (..), Case (..), Kind (..), Entry (..), Need (..), Remark, plainCase, mapCases, keeping, entries, inOrder, walk
  ) where

import Data.List (nub)
import GHC.Stack (SrcLoc)
import Prelude

data Tree
  = Leaf Case
  | Branch [Tree]
  | Named String Tree
  -- A tree of the right shape, and a bracket that gives the real one.
  | Scope Tree ((Tree -> IO ()) -> IO ())
  -- Its cases wait for those whose paths pass the test.
  | After Need ([String] -> Bool) Tree
  -- Each part waits for the one before it.
  | Sequence Need [Tree]

data Need = MustPass | MustEnd deriving Eq

-- Adds a line to the case's report.
type Remark = String -> IO ()

data Case = Case {caseKind :: Kind, casePlace :: Maybe SrcLoc, caseAction :: Remark -> IO ()}

data Kind = Example | Property | Skipped (Maybe String)

-- Cases are numbered from 0, in the order of the tree.
data Entry = Entry {entryNumber :: Int, entryPath :: [String], entryCase :: Case, entryNeeds :: [(Need, Int)]}

plainCase :: IO () -> Tree
plainCase action = Leaf (Case Example Nothing (const action))

mapCases :: (Case -> Case) -> Tree -> Tree
mapCases change tree = case tree of
  Leaf it -> Leaf (change it)
  Branch parts -> Branch (map (mapCases change) parts)
  Named name inner -> Named name (mapCases change inner)
  Scope shape open -> Scope (mapCases change shape) (\use -> open (use . mapCases change))
  After need isAwaited inner -> After need isAwaited (mapCases change inner)
  Sequence need parts -> Sequence need (map (mapCases change) parts)

-- Without the cases whose paths fail the test.
keeping :: ([String] -> Bool) -> Tree -> Tree
keeping isWanted = go []
  where
    go above tree = case tree of
      Leaf _ -> if isWanted (reverse above) then tree else Branch []
      Branch parts -> Branch (map (go above) parts)
      Named name inner -> Named name (go (name : above) inner)
      Scope shape open -> Scope (go above shape) (\use -> open (use . go above))
      After need isAwaited inner -> After need isAwaited (go above inner)
      Sequence need parts -> Sequence need (map (go above) parts)

size :: Tree -> Int
size tree = case tree of
  Leaf _ -> 1
  Branch parts -> sum (map size parts)
  Named _ inner -> size inner
  Scope shape _ -> size shape
  After _ _ inner -> size inner
  Sequence _ parts -> size (Branch parts)

-- Each with the number of its first case, and of the first after it.
numbered :: Int -> [Tree] -> [(Int, Int, Tree)]
numbered first parts = zip3 starts (drop 1 starts) parts
  where starts = scanl (+) first (map size parts)

entries :: Tree -> [Entry]
entries whole = everything
  where
    everything = go 0 [] [] whole
    go first above needs tree = case tree of
      Leaf it -> [Entry first (reverse above) it needs]
      Branch parts -> concat [go start above needs part | (start, _, part) <- numbered first parts]
      Named name inner -> go first (name : above) needs inner
      Scope shape _ -> go first above needs shape
      After need isAwaited inner ->
        go first above ([(need, entryNumber it) | it <- everything, isAwaited (entryPath it)] ++ needs) inner
      Sequence need parts -> concat
        [go start above (map ((,) need) [first .. start - 1] ++ needs) part | (start, _, part) <- numbered first parts]

-- The wanted cases, each after those that it waits for, cut into runs that one walk can take.
inOrder :: [Entry] -> [Entry] -> [[Int]]
inOrder everything wanted
  | all (null . entryNeeds) wanted = [map entryNumber wanted]
  | otherwise = foldr extend [] (reverse (foldl (visit []) [] (map entryNumber wanted)))
  where
    visit waiting done number
      | number `elem` done = done
      | number `elem` waiting = errorWithoutStackTrace "the tests wait for each other in a cycle"
      | otherwise = number : foldl (visit (number : waiting)) done (nub (map snd (entryNeeds (everything !! number))))
    extend number (run@(next : _) : runs) | number < next = (number : run) : runs
    extend number runs = [number] : runs

-- Performs the cases of these ascending numbers. The first argument goes round each scope that is opened.
walk :: ([Int] -> IO () -> IO ()) -> (Int -> Case -> IO ()) -> [Int] -> Tree -> IO ()
walk guarding perform = go 0
  where
    go _ [] _ = return ()
    go first wanted tree = case tree of
      Leaf it -> perform first it
      -- A case that is running must not hold on to the others, or they would be part of every state.
      Branch parts -> let chosen = share wanted (numbered first parts) in length chosen `seq` inTurn chosen
      Named _ inner -> go first wanted inner
      Scope _ open -> guarding wanted (open (go first wanted))
      After _ _ inner -> go first wanted inner
      Sequence _ parts -> go first wanted (Branch parts)
    share wanted@(_ : _) ((start, end, part) : rest) = case span (< end) wanted of
      ([], _) -> share wanted rest
      (own, later) -> length own `seq` (start, own, part) : share later rest
    share _ _ = []
    inTurn [] = return ()
    inTurn [(start, own, part)] = go start own part
    inTurn (part : rest) = inTurn [part] >> inTurn rest
