-- A write never overtakes an earlier read.
-- expect: {"should": "yes", "flags": ["--memory-model", "sc"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "tso"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "pso"]}
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef False)
  seen <- concurrently (readIORef x <* writeIORef y True) (readIORef y <* writeIORef x True)
  when (seen == (True, True)) (error "reordered")
