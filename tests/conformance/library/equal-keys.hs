-- Which of two equal keys or elements each operation keeps.
import Data.Array
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import Data.Semigroup
import qualified Data.Set as Set

old, new, other :: Arg Int String
old = Arg 1 "old"
new = Arg 1 "new"
other = Arg 2 "other"

main :: IO ()
main = do
  let table = Map.fromList [(old, "a"), (other, "b")]
      named (Arg _ name) = (name ++)
  mapM_ print
    [ Map.insertWith (++) new "c" table, Strict.insertWith (++) new "c" table, Map.insertWithKey (\key _ -> named key) new "c" table
    , Map.adjustWithKey named new table, Strict.adjustWithKey named new table, Map.updateWithKey (\key -> Just . named key) new table
    , snd (Map.updateLookupWithKey (\key -> Just . named key) new table), Map.alter (fmap reverse) new table
    , Map.fromListWith (++) [(old, "a"), (new, "b")], Map.fromList [(old, "a"), (other, "b"), (new, "c")]
    , Map.fromAscList [(old, "a"), (new, "b")], Map.unionWith (++) table (Map.singleton new "c") ]
  print (Set.fromAscList [old, new], Set.fromDescList [old, new], Set.fromList [old, new])
  print (Set.alterF (const (Just True)) new (Set.singleton old))
  print (maximum [old, new], maximum (old NonEmpty.:| [new]), maximum (listArray (False, True) [old, new]))
  print (max old new, min old new, Max old <> Max new)
  print (Map.valid (Map.fromList (zip ([1 .. 50] ++ [7, 0, 99 :: Int]) (repeat ()))), Set.powerSet (Set.fromList "abc"))
