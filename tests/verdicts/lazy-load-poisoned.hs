-- The thread that forces a lazy load is killed, and a handler inside throws that on, so the thunk fails for ever.
-- expect: {"may": "yes", "should": "no", "cause": "crash"}
import Control.Concurrent
import Control.Exception
import System.IO.Unsafe

main :: IO ()
main = do
  lock <- newMVar ()
  table <- unsafeInterleaveIO (withMVar lock (\_ -> return 'x'))
  forkIO (evaluate table >> return ()) >>= killThread
  print table
