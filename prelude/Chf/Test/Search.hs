-- A runner's side of `chf test`, whose own side is `src/suite/protocol.rs`.
--
-- The request is an argument that starts with a NUL, which no real one can. It asks for the list of
-- cases, or for one of them. Afterwards `main` goes on as if all the runner's cases had passed.
module Chf.Test.Search (ifTesting, obey, withinLimit) where

import Chf.Base (Ending (..), Exception (..), SomeException (..), callSite, ifTesting, uncaughtHandler, whenEvaluated, writeStream)
import Chf.Handling
import Chf.Lacking (nestedRunners)
import Chf.Prim
import Chf.Test.Failure
import Chf.Test.Tree
import Control.Exception (throwIO)
import Data.List (foldl', intercalate)
import GHC.Stack
import Prelude
import System.Timeout

request :: IO [String]
request = fmap (\arguments -> concat [words text | '\0' : text <- arguments]) primArguments

obey :: HasCallStack => Tree -> IO ()
obey tree = request >>= \asked -> case asked of
  ["list"] -> writeStream "hPutStr" 1 (listing key everything) >> primFlush 1 >> return ()
  ["whole"] -> mapM_ (\run -> walk (const id) (\_ it -> perform it `catch` \(Pending _) -> return ()) run tree)
    (inOrder everything everything)
  manner : number : chosen : others
    | chosen == key -> performAlone everything (everything !! decimal number) tree `primCatch` end manner
    | key `elem` others -> return ()
  _ -> nestedRunners
  where
    everything = entries tree
    key = show (foldl' mix 0 (unlines (callSite : map (unlines . entryPath) everything)))
    mix hash character = (hash * 1114121 + fromEnum character) `mod` 1099511627689

perform :: Case -> IO ()
perform (Case (Skipped _) _ _) = return ()
perform (Case _ _ action) = action (\_ -> return ())

-- The cases that it waits for are part of its set-up.
performAlone :: [Entry] -> Entry -> Tree -> IO ()
performAlone _ (Entry number _ _ []) tree = walk (const id) (const perform) [number] tree
performAlone everything entry@(Entry own _ _ _) tree =
  length vital `seq` mapM_ (\run -> walk (const id) step run tree) (inOrder everything [entry])
  where
    vital = closure [] [own]
    closure known [] = known
    closure known (number : rest)
      | number `elem` known = closure known rest
      | otherwise = closure (number : known) ([other | (MustPass, other) <- entryNeeds (everything !! number)] ++ rest)
    step number it
      | number == own = perform it
      | otherwise = perform it `catch` \(SomeException _) ->
          if number `elem` vital then throwIO (Pending (Just "a test that it waits for can fail")) else return ()

-- Main dies on the spot, so that no handler round the runner can hide the failure.
end :: String -> SomeException -> IO ()
end manner e@(SomeException inner) = case (fromException e, uncaughtEnding inner) of
  (Just (Pending _), _) | manner == "past-pending" -> return ()
  (Just (Pending reason), _) -> die ('\0' : concat reason)
  (_, Blocked) -> uncaughtHandler e
  (_, Looped) -> uncaughtHandler e
  _ -> die (case describeFailure e of { [] -> "an assertion does not hold"; text -> text } ++ origin)
  where
    die text = whenEvaluated text (primDie 0 1 text)
    -- The assertion may have failed in another thread, or been thrown again since.
    origin = concat ['\n' : prettyCallStack (fromCallSiteList [("assertion", place)]) | Just (Just place, _) <- [assertionIn e]]

-- One line of JSON, in ASCII.
listing :: String -> [Entry] -> String
listing key everything = "\n\0{\"key\":" ++ key ++ ",\"cases\":" ++ array (map describe everything) ++ "}\n"
  where
    describe (Entry _ path (Case kind place _) _) =
      "{\"path\":" ++ array (map string path) ++ ",\"kind\":" ++ kindOf kind ++ maybe "" placeOf place ++ "}"
    kindOf Example = string "example"
    kindOf Property = string "property"
    kindOf (Skipped reason) = "{\"skipped\":" ++ maybe "null" string reason ++ "}"
    placeOf place = ",\"file\":" ++ string (srcLocFile place) ++ ",\"line\":" ++ show (srcLocStartLine place)
    array items = '[' : intercalate "," items ++ "]"
    string text = '"' : concatMap (escaped . fromEnum) text ++ "\""
    escaped code
      | code >= 0x10000 = unit (0xd7c0 + code `div` 0x400) ++ unit (0xdc00 + code `mod` 0x400)
      | code >= 0xd800 && code < 0xe000 = unit 0xfffd
      | code < 32 || code > 126 || toEnum code `elem` "\"\\" = unit code
      | otherwise = [toEnum code]
    unit code = "\\u" ++ ["0123456789abcdef" !! (code `div` place `mod` 16) | place <- [4096, 256, 16, 1]]

-- A framework's time limit, in microseconds and in words. A search can lift it, to learn what a case was waiting for.
withinLimit :: Integer -> String -> IO () -> IO ()
withinLimit microseconds limit action = ifTesting (request >>= unlessLifted) limited
  where
    unlessLifted asked = if take 1 asked == ["untimed"] then action else limited
    limited = timeout (fromInteger (min microseconds (toInteger (maxBound :: Int)))) action
      >>= maybe (throwIO (TimedOut limit)) return
