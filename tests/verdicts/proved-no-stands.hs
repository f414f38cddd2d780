-- The no stands although the search for --may then runs out of time.
-- expect: {"should": "no", "flags": ["--may", "--timeout", "2", "--max-memory", "2G"]}
import Control.Concurrent
import Data.IORef
main = do
  r <- newIORef False
  forkIO (writeIORef r True)
  b <- readIORef r
  if b then error "bad" else print (length [1 :: Integer ..])
