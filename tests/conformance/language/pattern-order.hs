-- Which parts of a value a match forces, and in what order.
{-# LANGUAGE BangPatterns, RecordWildCards #-}
import Control.Exception

data R = R { a :: Int, b :: Bool, c :: Char } | S { b :: Bool, a :: Int }
newtype N = N { unN :: Int }

mixed :: R -> Int
mixed R { c = 'x', a = 1 } = 1
mixed (R 2 _ 'y') = 2
mixed S { a = 0, b = True } = 3
mixed R { b = False, .. } = 4
mixed _ = 5

try' :: Show x => x -> IO ()
try' x = try (evaluate x) >>= putStrLn . either (\(ErrorCall message) -> message) show

main :: IO ()
main = do
  let no = errorWithoutStackTrace
  mapM_ (try' . mixed) [R (no "a") True (no "c"), R (no "a") True 'z', R 3 False 'z', S (no "b") 1, S (no "b") 0]
  try' (case no "newtype" of N {} -> 1)
  try' (case no "record" of R {} -> 1)
  try' (case no "bang" of N !_ -> 1)
  try' (let (!x, y) = (no "inner", 2) in y)
  try' (let (!x, y) = (no "unused", 2) in 3)
  try' (let !(x, y) = (no "outer", 2) in y)
  try' ((\ ~(!x, _) -> 1) (no "lazy"))
  try' (case 0 :: Double of { -0 -> 1; _ -> 2 })
  try' (case 255 :: Word of { -1 -> 1; _ -> 2 })
  try' (case maxBound :: Word of { -1 -> 1; _ -> 2 })
