import Control.Concurrent
import Control.Monad

main = do
  counter <- newMVar (0 :: Int)
  odd <- newMVar (Just [1 ..], undefined :: Int, sum [1 .. 10 ^ 12] :: Integer, "a long text, which is cut where it gets too long")
  forM_ [1 .. 50] $ \_ -> modifyMVar_ counter (return . (+ 1))
  replicateM_ 10 (readMVar counter >> yield)
  readMVar odd
  total <- takeMVar counter
  when (total == 50) $ error "fifty"
