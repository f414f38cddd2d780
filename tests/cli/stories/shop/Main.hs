import Control.Concurrent
import Pool
import System.Timeout

query :: String -> IO ()
query _ = threadDelay 2000

main :: IO ()
main = do
  database <- newPool ["connection"]
  _ <- timeout 1000 (withResource database query)
  withResource database query
