-- A thread reads its own latest write.
-- expect: {"should": "yes", "flags": ["--memory-model", "sc"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "tso"]}
-- expect: {"should": "yes", "flags": ["--memory-model", "pso"]}
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef False)
  seen <- concurrently (mapM_ (writeIORef x) [True, False] >> writeIORef y True >> readIORef x) (readIORef y >> return ())
  when (seen == (True, ())) (error "reordered")
