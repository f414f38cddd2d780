-- Two threads force one `runST`, whose variables and arrays neither can see.
-- expect: {"should": "no", "cause": "crash", "outcomes": ["(55,[1,1,2,3,5])\n"]}
import Control.Concurrent
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.IORef
import Data.STRef

summary :: Int -> (Int, [Int])
summary n = (runST total, elems (runSTUArray table))
  where
    total :: ST s Int
    total = newSTRef 0 >>= \sum' -> forM_ [1 .. n] (\i -> modifySTRef sum' (+ i)) >> readSTRef sum'
    table :: ST s (STUArray s Int Int)
    table = do
      cells <- newArray (0, 4 :: Int) 1
      forM_ [2 .. 4] $ \i -> liftM2 (+) (readArray cells (i - 1)) (readArray cells (i - 2)) >>= writeArray cells i
      return cells

main :: IO ()
main = do
  shared <- summary <$> (newIORef 10 >>= readIORef)
  done <- newIORef False
  _ <- forkIO (writeIORef done $! fst shared == 55)
  print shared
  readIORef done >>= flip unless (error "too early")
