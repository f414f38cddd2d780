-- Where the packages do what one would not guess.
import Control.Exception
import qualified Data.ByteString.Lazy.Char8 as LazyBytes
import Data.Fixed
import Data.Hashable
import qualified Data.HashMap.Strict as HashMap
import qualified Data.HashSet as HashSet
import Data.Semigroup
import qualified Data.Sequence as Sequence
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Data.Time.Calendar
import Data.Time.Calendar.OrdinalDate
import Data.Tree
import System.FilePath

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= either (\(ErrorCall message) -> putStrLn message) print

main :: IO ()
main = do
  mapM_ (attempt . ($ Text.empty)) [Text.head, Text.last, Text.maximum, Text.foldl1' max]
  print (Text.commonPrefixes (Text.pack "a") (Text.pack "b"), LazyText.commonPrefixes (LazyText.pack "a") (LazyText.pack "b"))
  print (LazyBytes.take 3 (LazyBytes.iterate succ 'a'), LazyText.take 3 (LazyText.iterate succ 'a'))
  attempt (LazyBytes.index (LazyBytes.pack "ab") 7)
  print (HashSet.insert (Arg 'k' "new") (HashSet.singleton (Arg 'k' "old")))
  print (hash (HashMap.fromList [("a", 'x'), ("b", 'y')]), hash (Sequence.fromList "ab"), hash (Node 'a' [pure 'b']))
  print (stimes (0 :: Int) (HashMap.singleton 'a' 'b'), [stimes n (Sequence.fromList "ab") | n <- [-1, 0, 2 :: Int]])
  attempt (foldr1 max (Sequence.empty :: Sequence.Seq Int))
  print (reads "((-1.239)) x" ++ reads "0x10" ++ reads "2e-1" :: [(Centi, String)])
  print [Saturday, Saturday .. Saturday]
  let (early, late) = (fromGregorian 2020 1 31, fromGregorian 2021 3 1)
  print [between a b | between <- [diffGregorianDurationClip, diffGregorianDurationRollOver], (a, b) <- [(early, late), (late, early)]]
  print (fromMondayStartWeek 2021 0 5, fromSundayStartWeekValid 2021 0 0, fromSundayStartWeekValid 2021 52 5)
  attempt (stimes (0 :: Int) (Text.pack "a"))
  print [makeRelative "/" path | path <- ["/a", "//a"]]
