-- Virtual time stands still for this loop, which is no livelock.
-- expect: {"should": "unknown"}
import Control.Monad
import GHC.Clock
import GHC.Conc

main :: IO ()
main = getMonotonicTime >>= wait
  where wait start = atomically (unsafeIOToSTM getMonotonicTime) >>= \now -> when (now < start + 1) (wait start)
