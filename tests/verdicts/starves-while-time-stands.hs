-- The toggler can starve main without letting virtual time pass. That must not count as fair play.
-- expect: {"fair": "no"}
-- expect: {"should": "yes", "fair": "unknown", "flags": ["--time", "virtual"]}
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

main :: IO ()
main = do
  isFree <- newTVarIO False
  _ <- forkIO (threadDelay 1000 >> void (readTVarIO isFree))
  _ <- forkIO (forever (atomically (modifyTVar' isFree not)))
  atomically (readTVar isFree >>= check)
