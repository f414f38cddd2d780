-- An atomic write is a barrier.
-- expect: {"should": "yes", "flags": ["--memory-model", "sc"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "tso"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "pso"]}
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef False)
  seen <- concurrently (atomicWriteIORef x True >> readIORef y) (atomicWriteIORef y True >> readIORef x)
  when (seen == (False, False)) (error "reordered")
