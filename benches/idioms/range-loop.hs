-- One thread, and `forM_` over a long range.
-- expect: {"should": "yes", "flags": ["--timeout", "20"]}
import Control.Monad
import Data.IORef
main = do
  r <- newIORef (0::Int)
  forM_ [1..200000] (\i -> modifyIORef' r (+i))
  readIORef r >>= print
