-- A transaction that outlasts a turn commits beside a busy writer.
-- Compiled
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.List

main :: IO ()
main = do
  v <- newTVarIO (0 :: Int)
  _ <- forkIO (forever (atomically (modifyTVar' v (+ 1)) >> yield))
  atomically (readTVar v >>= \n -> return $! foldl' (+) 0 [n .. n + 100000] - 100001 * n) >>= print
