-- With no handler inside, whoever needs the thunk next goes on where the killed thread stopped.
-- expect: {"should": "yes", "outcomes": ["(1,1)\n"]}
import Control.Concurrent
import Control.Exception
import Data.IORef
import System.IO.Unsafe

main :: IO ()
main = do
  loads <- newIORef (0 :: Int)
  table <- unsafeInterleaveIO (readIORef loads >>= \n -> writeIORef loads (n + 1) >> readIORef loads)
  forkIO (evaluate table >> return ()) >>= killThread
  _ <- evaluate table
  readIORef loads >>= \count -> print (table, count)
