-- Doubles in strict fields: three bodies that attract each other.
import Data.List (foldl')
import Text.Printf (printf)

data Vector = Vector !Double !Double !Double

data Body = Body { mass :: !Double, place :: !Vector, speed :: !Vector }

plus, minus :: Vector -> Vector -> Vector
plus (Vector a b c) (Vector x y z) = Vector (a + x) (b + y) (c + z)
minus (Vector a b c) (Vector x y z) = Vector (a - x) (b - y) (c - z)

scale :: Double -> Vector -> Vector
scale k (Vector x y z) = Vector (k * x) (k * y) (k * z)

square :: Vector -> Double
square (Vector x y z) = x * x + y * y + z * z

pull :: Body -> Body -> Vector
pull body other = scale (mass other / (d * sqrt d)) towards
  where
    towards = place other `minus` place body
    d = square towards + 1e-6

advance :: Double -> [Body] -> [Body]
advance dt bodies = foldr seq moved moved
  where
    moved = map move bodies
    move body = Body (mass body) (place body `plus` scale dt faster) faster
      where faster = speed body `plus` scale dt (foldl' plus (Vector 0 0 0) (map (pull body) bodies))

main :: IO ()
main = mapM_ (printf "%.4f\n" . sqrt . square . place) (foldl' (\bodies _ -> advance 0.001 bodies) start [1 .. 1000000 :: Int])
  where
    start = [Body 10 (Vector 0 0 0) (Vector 0 0 0), planet 2 0.1, planet 7 0.3]
    planet radius tilt = Body 0.01 (Vector radius 0 0) (Vector 0 (sqrt (10 / radius)) tilt)
