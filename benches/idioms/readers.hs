-- N tasks each read a setting and a table, while one more replaces the table.
-- expect: {"should": "yes", "flags": ["--timeout", "20", "--", "12"]}
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad
import Data.IORef
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  setting <- newIORef (3 :: Int)
  table <- newMVar (1 :: Int)
  let task i = (\factor entry -> i * factor * entry) <$> readIORef setting <*> readMVar table
  concurrently_ (modifyMVar_ table (return . negate)) $
    forConcurrently_ [1 .. n] $ \i -> task i >>= \result -> when (abs result /= 3 * i) (error "a torn read")
