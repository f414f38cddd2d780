-- Virtual time stands still for a loop that never sleeps, but under GHC the loop ends.
-- expect: {"should": "unknown", "fair": "unknown"}
import Control.Monad
import GHC.Clock

main :: IO ()
main = do
  start <- getMonotonicTime
  let wait = getMonotonicTime >>= \now -> when (now < start + 0.01) wait
  wait
