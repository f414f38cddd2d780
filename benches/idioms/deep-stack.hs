-- One thread, whose `mapM` makes a stack 100,000 frames deep.
-- expect: {"should": "yes", "flags": ["--timeout", "20"]}
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  total <- newIORef (0 :: Int)
  seen <- mapM (\i -> modifyIORef total (+ i) >> readIORef total) [1 .. 100000]
  unless (last seen == sum [1 .. 100000]) (error "an update was lost")
