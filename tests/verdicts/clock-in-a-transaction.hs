-- A transaction may read the clock, as resource-pool's do.
-- expect: {"should": "yes", "outcomes": ["0.0\n", "1.0\n"]}
import Control.Concurrent
import GHC.Clock
import GHC.Conc

main :: IO ()
main = do
  start <- getMonotonicTime
  stamp <- newTVarIO start
  _ <- forkIO (threadDelay 1000000 >> atomically (unsafeIOToSTM getMonotonicTime >>= writeTVar stamp))
  threadDelay 1000000
  readTVarIO stamp >>= print . subtract start
