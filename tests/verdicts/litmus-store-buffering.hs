-- A read overtakes an earlier write.
-- expect: {"should": "yes", "flags": ["--memory-model", "sc"]}
-- expect: {"should": "no", "cause": "crash", "flags": ["--memory-model", "tso"]}
-- expect: {"should": "no", "cause": "crash", "flags": ["--memory-model", "pso"]}
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef False)
  seen <- concurrently (writeIORef x True >> readIORef y) (writeIORef y True >> readIORef x)
  when (seen == (False, False)) (error "reordered")
