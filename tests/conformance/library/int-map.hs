-- Where IntMap and IntSet are not Map Int and Set Int.
import Control.Exception
import qualified Data.IntMap.Lazy as IntMap
import qualified Data.IntMap.Strict as Strict
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map

class Named a where
  name :: a -> String

instance Named (IntMap.IntMap a) where
  name _ = "IntMap"

instance Named (Map.Map k a) where
  name _ = "Map"

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\(ErrorCall message) -> message) show

leaves :: IntSet.IntSet -> [Int]
leaves set = case IntSet.splitRoot set of
  [only] -> IntSet.toList only
  parts -> concatMap leaves parts

main :: IO ()
main = do
  let table = IntMap.fromList [(3, 'c'), (-1, 'a'), (0, 'b')]
      none = IntMap.empty :: IntMap.IntMap Char
  print (name table, name (Map.singleton 1 'a'))
  print (Strict.updateLookupWithKey (\_ -> Just . succ) 0 table, read (show table) == table)
  attempt (table IntMap.! 7)
  attempt (IntMap.findMin none)
  attempt (IntMap.updateMax Just none)
  attempt (minimum none)
  attempt (IntSet.findMax IntSet.empty)
  attempt (IntMap.deleteMin none)
  print (IntMap.mapAccum (\n c -> (n + 1, (n :: Int, c))) 0 table, IntMap.keysSet table)
  print (leaves (IntSet.fromList [-300, -7, 0, 5, 900]))
