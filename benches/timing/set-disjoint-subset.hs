-- disjoint stops at the first shared element, and isSubsetOf looks at the sizes first.
import qualified Data.Set as Set

main :: IO ()
main = do
  let big = Set.fromDistinctAscList [1 .. 200000 :: Int]
  print (length [() | i <- [1 .. 5000], Set.disjoint (Set.insert (-i) big) big])
  print (length [() | i <- [1 .. 5000], big `Set.isSubsetOf` Set.delete (200000 - i) big])
