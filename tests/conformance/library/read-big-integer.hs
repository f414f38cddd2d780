-- A million digits, which a reader that takes quadratic time would not get through.
main :: IO ()
main = print ((read (replicate 1000000 '7') :: Integer) `mod` 1000003)
