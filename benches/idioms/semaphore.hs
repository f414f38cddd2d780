-- N threads pass through a semaphore with two places, and never more than two are inside.
-- expect: {"should": "yes", "flags": ["--timeout", "20", "--", "8"]}
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import Data.IORef
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  places <- newQSem 2
  inside <- newIORef (0 :: Int)
  replicateConcurrently_ n $ bracket_ (waitQSem places) (signalQSem places) $ do
    count <- atomicModifyIORef' inside (\k -> (k + 1, k + 1))
    when (count > 2) (error "too many inside")
    atomicModifyIORef' inside (\k -> (k - 1, ()))
