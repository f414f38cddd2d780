-- The replay shows the deadlock, although `wait` would catch the exception that declares it.
-- expect: {"should": "no", "cause": "deadlock"}
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad
import Data.IORef
main = do
  flag <- newIORef False
  let poll = readIORef flag >>= \b -> unless b (yield >> poll)
  a <- async poll
  wait a
