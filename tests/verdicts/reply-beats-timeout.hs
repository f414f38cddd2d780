-- A reply that is sent at once misses a minute's timeout only if delays may take any time.
-- expect: {"should": "no", "cause": "crash"}
-- expect: {"should": "yes", "fair": "yes", "no_leaks": "yes", "flags": ["--time", "virtual"]}
import Control.Concurrent
import System.Timeout

main :: IO ()
main = do
  reply <- newEmptyMVar
  _ <- forkIO (putMVar reply "pong")
  timeout 60000000 (takeMVar reply) >>= maybe (error "no reply") putStrLn
