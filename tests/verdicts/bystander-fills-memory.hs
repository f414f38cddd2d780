-- Checking the counterexample does not run the thread that would fill memory.
-- expect: {"should": "no", "flags": ["--max-memory", "2G"]}
import Control.Concurrent
import Control.Monad
import System.Timeout
fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)
main = do
  forkIO (print (head (filter (< 0) fibs), fibs !! 10))
  r <- timeout 1000 (return ())
  when (r == Nothing) (error "late")
