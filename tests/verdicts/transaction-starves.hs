-- A transaction that can only now and then commit may never do so.
-- expect: {"should": "yes", "fair": "no", "no_leaks": "no"}
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

main :: IO ()
main = do
  isFree <- newTVarIO False
  _ <- forkIO (forever (atomically (modifyTVar' isFree not)))
  atomically (readTVar isFree >>= check)
