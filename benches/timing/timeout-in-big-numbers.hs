-- A 0.1 s timeout stops work on big Integers within a second.
import Control.Exception
import System.CPUTime
import System.Timeout

isMersennePrime :: Int -> Bool
isMersennePrime p = iterate (\s -> (s * s - 2) `mod` (2 ^ p - 1)) (4 :: Integer) !! (p - 2) == 0

main :: IO ()
main = do
  start <- getCPUTime
  timeout 100000 (evaluate (isMersennePrime 44497)) >>= print
  end <- getCPUTime
  print (end - start < 10 ^ 12)
