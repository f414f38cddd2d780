-- A large unboxed array.
import Control.Monad
import Data.Array.ST
import Data.Array.Unboxed

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  marks <- newArray (2, limit) True
  forM_ (takeWhile (\n -> n * n <= limit) [2 ..]) $ \n -> do
    isPrime <- readArray marks n
    when isPrime $ forM_ [n * n, n * n + n .. limit] $ \multiple -> writeArray marks multiple False
  return marks

main :: IO ()
main = print (length (filter id (elems (sieve 2000000))))
