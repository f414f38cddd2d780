-- Reads an Integer of a million digits.
main :: IO ()
main = print ((read (replicate 1000000 '7') :: Integer) `mod` 1000003)
