{-# LANGUAGE FlexibleContexts #-}
-- Packed arrays of each width, and the conversions between kinds of array.
import Control.Exception
import Control.Monad
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Int
import Data.Word

tour :: (IArray UArray e, MArray IOUArray e IO, Show e, Ord e) => [e] -> IO ()
tour values = do
  let table = listArray (1, length values) values
      changed = table // [(1, last values), (2, head values), (1, values !! 1)]
  print (table `asTypeOf` unboxed values, changed, compare table changed, table ! 2)
  forM_ [3, 2000] $ \size -> do
    mutable <- newListArray (1, size) (cycle values)
    readArray mutable 1 >>= writeArray (mutable `asTypeOf` unboxedIO values) size
    frozen <- freeze mutable
    writeArray mutable 1 (last values)
    boxed <- freeze mutable
    print ((frozen `asTypeOf` table) ! 1, frozen ! size, (boxed `asTypeOf` lazy values) ! 1, length (elems boxed))
  where
    unboxed :: [e] -> UArray Int e
    unboxed = undefined
    unboxedIO :: [e] -> IOUArray Int e
    unboxedIO = undefined
    lazy :: [e] -> Array Int e
    lazy = undefined

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\(ErrorCall _) -> "error") show

main :: IO ()
main = do
  tour [True, False, True]
  tour "a\1114111z"
  tour [minBound, -1, maxBound :: Int]
  tour [minBound, -1, maxBound :: Int8]
  tour [minBound, -1, maxBound :: Int16]
  tour [minBound, -1, maxBound :: Int32]
  tour [maxBound, 1, 128 :: Word8]
  tour [maxBound, 1, 32768 :: Word16]
  tour [maxBound, 1, 2 ^ 31 :: Word32]
  tour [maxBound, 2 ^ 62, 2 ^ 63 :: Word64]
  tour [0.1, -1e-40, 3e38 :: Float]
  tour [-0, 1e-100, 1 / 0 :: Double]
  print (accumArray (+) 0 ((0, 0), (1, 1)) [((0, 1), 2), ((0, 1), 3)] :: UArray (Int, Int) Word8)
  print (array (1, 0) [] :: UArray Int Double, runSTUArray (newArray (1, 0) 'x') :: UArray Int Char)
  print (runSTArray (newArray (1, 0) ()) :: Array Int (), runSTArray (newArray (1, 40) 'a' >>= \it -> writeArray it 33 'b' >> return it) ! (33 :: Int))
  print (runSTUArray (thaw (listArray (0, 2) [1, 2, 3] :: Array Int Int32) >>= \it -> writeArray it 1 9 >> return it))
  attempt ((listArray (0, 1) [1, 2] :: UArray Int Int) ! 2)
  attempt (runSTUArray (newArray (0 :: Int, 1) False >>= \it -> writeArray it (-1) True >> return it))
  attempt (bounds (listArray (0, 1) [1, error "strict"] :: UArray Int Int))
  print (realToFrac (0.1 :: Float) :: Double, realToFrac (0.1 :: Double) :: Float, realToFrac (-0 :: Double) :: Double)
  print (realToFrac (1 / 0 :: Float) :: Double, realToFrac (0.5 :: Double) :: Rational, realToFrac (3 :: Int) :: Float)
  print ([minBound, -1 .. maxBound :: Int], [maxBound, 0 .. minBound :: Int], [3, 1 .. 4 :: Int], take 2 [1, 1 .. 1 :: Int], [2, 2 .. 1 :: Int])
  print ([maxBound - 1 .. maxBound :: Word64], [2 ^ 63 - 1 .. 2 ^ 63 :: Word64], [126 .. 127 :: Int8], 16777217.0 :: Float)
