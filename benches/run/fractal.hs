-- Complex arithmetic: how long points take to escape.
import Data.Complex

escape :: Complex Double -> Int
escape c = go 0 0
  where
    go :: Int -> Complex Double -> Int
    go n z
      | n == 200 || realPart (z * conjugate z) > 4 = n
      | otherwise = go (n + 1) (z * z + c)

main :: IO ()
main = print (sum [escape (at (-2) x :+ at (-1.5) y) | y <- [0 .. 699], x <- [0 .. 699]])
  where
    at :: Double -> Int -> Double
    at origin n = origin + 3 * fromIntegral n / 700
