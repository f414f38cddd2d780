-- A thread in a black hole gets NonTermination only when nobody can throw to it.
-- Compiled
import Control.Exception
import System.Timeout

main :: IO ()
main = do
  let knot :: Int -> Int
      knot n = let x = x + n in x
  timeout 20000 (evaluate (knot 1)) >>= print
  try (evaluate (knot 2)) >>= either (\NonTermination -> putStrLn "loop") print
