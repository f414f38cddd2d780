-- The child blocks inside a thunk that main needs before it would let the child go.
-- expect: {"may": "yes", "should": "no", "cause": "deadlock"}
import Control.Concurrent
import Control.Exception
import System.IO.Unsafe

main :: IO ()
main = do
  lock <- newMVar ()
  me <- myThreadId
  value <- unsafeInterleaveIO (myThreadId >>= \who -> if who == me then return () else readMVar lock)
  _ <- forkIO (evaluate value)
  withMVar lock (\_ -> evaluate value)
