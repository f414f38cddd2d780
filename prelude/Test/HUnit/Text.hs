module Test.HUnit.Text
  (PutText (..), putTextToHandle, putTextToShowS, runTestText, showPath, showCounts, runTestTT, runTestTTAndExit) where

import Chf.Test.Failure
import Chf.Test.Search
import Chf.Test.Tree
import Control.Monad
import Data.List (intercalate)
import GHC.Stack
import Prelude
import System.Exit
import System.IO
import Test.HUnit.Base

-- The flag says whether the line is to stay, or only shows progress.
data PutText st = PutText (String -> Bool -> st -> IO st) st

-- The state is the width of the progress line, or -1 if there is to be none.
putTextToHandle :: Handle -> Bool -> PutText Int
putTextToHandle handle showsProgress = PutText put (if showsProgress then 0 else -1)
  where
    put line stays width
      | width < 0 = when stays (hPutStrLn handle line) >> return width
      | stays = hPutStrLn handle (wiped width ++ line) >> return 0
      | otherwise = hPutStr handle ('\r' : line) >> return (length line)
    wiped width = if width == 0 then "" else '\r' : replicate width ' ' ++ "\r"

putTextToShowS :: PutText ShowS
putTextToShowS = PutText (\line stays text -> return (if stays then text . showString line . showChar '\n' else text)) id

runTestText :: HasCallStack => PutText st -> Test -> IO (Counts, st)
runTestText (PutText put initial) whole = ifTesting (fmap (\total -> (total, initial)) (searched whole)) (reported put initial whole)

reported :: (String -> Bool -> st -> IO st) -> st -> Test -> IO (Counts, st)
reported put initial whole = do
  (total, state) <- performTest progress (problem "Error" "Error in:   ") (problem "Failure" "Failure in: ") initial whole
  fmap ((,) total) (put (showCounts total) True state)
  where
    progress state = put (showCounts (counts state)) False
    problem bare located site text state = put (heading ++ "\n" ++ maybe "" ((++ "\n") . placeText) site ++ text) True
      where heading = "### " ++ if null (path state) then bare ++ ":" else located ++ showPath (path state)

searched :: HasCallStack => Test -> IO Counts
searched whole = count `seq` obey (treeOf whole) >> return (Counts count count 0 0)
  where count = testCaseCount whole

-- An item of a list that has no label is known by its position.
treeOf :: Test -> Tree
treeOf (TestCase action) = plainCase action
treeOf (TestLabel name inner) = Named name (treeOf inner)
treeOf (TestList parts) = Branch (zipWith item [0 :: Int ..] parts)
  where
    item _ part@(TestLabel _ _) = treeOf part
    item index part = Named (show index) (treeOf part)

showCounts :: Counts -> String
showCounts (Counts total begun erred failed) =
  concat ["Cases: ", show total, "  Tried: ", show begun, "  Errors: ", show erred, "  Failures: ", show failed]

showPath :: Path -> String
showPath = intercalate ":" . map part . reverse
  where
    part (ListItem index) = show index
    part (Label name) = if ':' `elem` name || show name /= '"' : name ++ "\"" then show name else name

runTestTT :: HasCallStack => Test -> IO Counts
runTestTT whole = ifTesting (searched whole) (fmap fst (runTestText (putTextToHandle stderr True) whole))

runTestTTAndExit :: HasCallStack => Test -> IO ()
runTestTTAndExit whole = runTestTT whole >>= \total ->
  if errors total + failures total == 0 then exitSuccess else exitFailure
