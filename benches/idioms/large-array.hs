-- An array of 100,000 elements.
-- expect: {"should": "yes", "flags": ["--timeout", "20"]}
import Data.Array.IO
main = do
  a <- newArray (0, 99999) 0 :: IO (IOUArray Int Int)
  writeArray a 5 1
  readArray a 5 >>= print
