-- List pipelines, and a value that does not depend on its loop.
import Text.Printf (printf)

integral :: Int -> (Double -> Double) -> Double -> Double -> Double
integral count f low high = width * sum (map (f . middle) [0 .. count - 1])
  where
    width = (high - low) / fromIntegral count
    middle n = low + width * (fromIntegral n + 0.5)

aboveMean :: [Int] -> Int
aboveMean xs = length [x | x <- xs, x * length xs > sum xs]

main :: IO ()
main = do
  printf "%.6f\n" (integral 4000 (\y -> integral 4000 (\x -> x * y / (1 + x * x)) 0 y) 0 3)
  print (sum (filter even (map (\n -> n * n `mod` 1009) [1 .. 20000000 :: Int])))
  print (aboveMean [n * n `mod` 1009 | n <- [1 .. 10000]])
