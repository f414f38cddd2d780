-- N jobs only compute, and main waits for each.
-- expect: {"should": "yes", "flags": ["--timeout", "20", "--", "200"]}
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  jobs <- forM [1 .. n] $ \i -> async (evaluate (sum [1 .. i :: Int]))
  results <- mapM wait jobs
  more <- mapConcurrently (evaluate . (* 2)) results
  unless (sum more == 2 * sum results) (error "a result was lost")
