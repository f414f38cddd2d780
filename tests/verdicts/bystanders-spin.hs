-- Checking the counterexample does not run the hundred threads that spin.
-- expect: {"should": "no", "flags": ["--max-memory", "2G"]}
import Control.Concurrent
import Control.Monad
import Data.IORef
spin :: Int -> Int
spin n = if n < 0 then n else spin ((n + 1) `rem` 5)
main = do
  ts <- forM [1..100] (\i -> forkIO (print (spin i)))
  r <- newIORef True >>= readIORef
  when r (error "bad")
  mapM_ killThread ts
