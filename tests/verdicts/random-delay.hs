-- A delay may take any time, so which number is drawn for one makes no difference.
-- expect: {"should": "yes"}
import Control.Concurrent
import System.Random

main :: IO ()
main = do
  done <- newEmptyMVar
  _ <- forkIO (randomRIO (1, 1000000) >>= threadDelay >> putMVar done ())
  milliseconds <- randomRIO (1, 500)
  let pause = 1000 * milliseconds
  threadDelay (pause + 1)
  takeMVar done
