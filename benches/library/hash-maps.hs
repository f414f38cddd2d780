-- Inserting, finding and deleting by hash.
import qualified Data.HashMap.Strict as HashMap
import qualified Data.HashSet as HashSet
import Data.List (foldl')

main :: IO ()
main = do
  let keys = [n * 7919 `mod` 100003 | n <- [1 .. 400000 :: Int]]
      counts = foldl' (\table key -> HashMap.insertWith (+) key (1 :: Int) table) HashMap.empty keys
      names = HashSet.fromList [show (n * n) | n <- [1 .. 50000 :: Int]]
  print (HashMap.size counts, sum [HashMap.lookupDefault 0 key counts | key <- [1 .. 400000]])
  print (HashMap.foldl' (+) 0 (foldl' (flip HashMap.delete) counts [0, 2 .. 100000]))
  print (length (filter (`HashSet.member` names) (map show [1 .. 200000 :: Int])))
