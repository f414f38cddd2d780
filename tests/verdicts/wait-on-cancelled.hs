-- Main dies of AsyncCancelled in every run.
-- expect: {"should": "no", "safe": "no"}
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad
main = do
  a <- async (forever (threadDelay 1000))
  cancel a
  wait a :: IO ()
