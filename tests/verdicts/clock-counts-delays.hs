-- A program that reads a clock gets virtual time, on which only delays count.
-- expect: {"should": "no", "cause": "crash", "may": "no"}
import Control.Concurrent
import Control.Monad
import GHC.Clock

main :: IO ()
main = do
  start <- getMonotonicTimeNSec
  mapM_ threadDelay [1000, 2500]
  end <- getMonotonicTimeNSec
  when (end - start == 3500000) (error "exactly")
