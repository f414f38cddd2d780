-- The timeout kills a thread that is too large to keep, and main then fails.
-- expect: {"should": "no", "flags": ["--timeout", "20"]}
import Control.Exception
import System.Timeout
main = do
  let powers = iterate (* 3) (1 :: Integer)
  r <- timeout 1000 (evaluate (minimum (reverse powers)))
  maybe (error "timed out") print r
