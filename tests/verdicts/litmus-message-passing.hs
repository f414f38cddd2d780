-- A flag overtakes the data that it announces.
-- expect: {"should": "yes", "flags": ["--memory-model", "sc"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "tso"]}
-- expect: {"should": "no", "cause": "crash", "flags": ["--memory-model", "pso"]}
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef False)
  seen <- concurrently (writeIORef x True >> writeIORef y True) (mapM readIORef [y, x])
  when (seen == ((), [True, False])) (error "reordered")
