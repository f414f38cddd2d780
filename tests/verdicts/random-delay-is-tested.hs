-- expect: {"should": "unknown"}
import Control.Concurrent
import System.Random

main :: IO ()
main = randomRIO (1, 500) >>= \n -> threadDelay (1000 `div` (n - 7))
