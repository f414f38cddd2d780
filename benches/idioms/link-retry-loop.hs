-- A loop that forks for ever, in a program that could show thread numbers.
-- expect: {"should": "yes", "flags": ["--timeout", "20"]}
import Control.Concurrent
import Control.Concurrent.Async
import System.Timeout
main = do
  m <- newEmptyMVar
  a <- async (putMVar m ())
  link a
  let loop = timeout 1000 (readMVar m) >>= maybe loop return
  loop
