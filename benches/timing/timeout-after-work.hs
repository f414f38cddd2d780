-- A timeout of twice the time that the work takes must not fire.
{-# LANGUAGE BangPatterns #-}
import Control.Exception
import System.CPUTime
import System.Timeout

count :: Int -> Int -> Int
count 0 !acc = acc
count n !acc = count (n - 1) (acc + n)

-- A size that takes at least 0.3 s, and the microseconds that it took.
calibrate :: Int -> IO (Int, Int)
calibrate n = do
  start <- getCPUTime
  _ <- evaluate (count n 0)
  end <- getCPUTime
  let took = fromInteger ((end - start) `div` 1000000)
  if took >= 300000 then return (n, took) else calibrate (2 * n)

main :: IO ()
main = do
  (n, took) <- calibrate 100000
  result <- timeout (2 * took) (evaluate (count n 1))
  putStrLn (maybe "timed out" (const "finished") result)
