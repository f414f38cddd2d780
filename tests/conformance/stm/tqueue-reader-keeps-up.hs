-- A reader of a TQueue gets on while a faster writer keeps writing.
-- Compiled
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad

main :: IO ()
main = do
  queue <- newTQueueIO
  _ <- forkIO (forM_ [1 :: Int ..] (atomically . writeTQueue queue))
  widths <- replicateM 20000 $ do
    x <- atomically (readTQueue queue)
    return $! length (show (sum [1 .. x `mod` 100]))
  print (sum widths)
