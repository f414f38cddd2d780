-- Peterson's lock needs its writes to be seen before its reads.
-- expect: {"should": "yes", "fair": "yes"}
-- expect: {"should": "no", "cause": "crash", "flags": ["--memory-model", "tso"]}
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [left, right, turn, inside] <- replicateM 4 (newIORef False)
  let enter mine theirs side = do
        writeIORef mine True
        writeIORef turn side
        let wait = liftM2 (&&) (readIORef theirs) ((== side) <$> readIORef turn) >>= flip when wait
        wait
        wasInside <- atomicModifyIORef' inside ((,) True)
        when wasInside (error "both are inside")
        atomicWriteIORef inside False
        writeIORef mine False
  concurrently_ (enter left right False) (enter right left True)
