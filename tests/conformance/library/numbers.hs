import Data.Bits
import Data.Complex
import Data.Int
import Data.Ratio
import Data.Word
import Numeric
import Numeric.Natural

main :: IO ()
main = do
  print [f a b | f <- [div, mod, quot, rem], a <- [7, -7 :: Int], b <- [2, -2]]
  print (divMod (-7) (2 :: Integer), quotRem (-7) (2 :: Int), gcd 12 (-18), lcm 4 6, 2 ^ 100, 2 ^^ (-2))
  print (minBound :: Int, maxBound :: Word, fromIntegral (2 ^ 64 + 5) :: Int)
  mapM_ print [0, -0.0, 0.1, 0.01, 1e7, 9999999, 1 / 3, 5.0e-324, 1e23, 1.7976931348623157e308, 1 / 0, 0 / 0 :: Double]
  print [0.1, 1 / 3, 16777217, 1e-40, pi, sqrt 2 :: Float]
  print (Just (-1.5), [round x | x <- [0.5, 1.5, 2.5, -2.5, -2.6 :: Double]], floor (-0.5), ceiling 0.2, truncate 1e20)
  print (properFraction (-3.75) :: (Int, Double), decodeFloat 1.5, decodeFloat (5.0e-324 :: Double), decodeFloat (0.1 :: Float))
  print (significand 10, exponent 10, scaleFloat 3 1.5, atan2 1 (-1), atan2 (-1) 0, atan2 0 (-1), logBase 2 1024, 2 ** 0.5)
  print ([0.1, 0.2 .. 1.0], [1.0 .. 3.5], [10, 8 .. 1], take 3 [5, 5 .. 5 :: Int], ['a', 'c' .. 'i'], [3, 2 .. 4 :: Int])
  print ([maxBound - 1 :: Int ..], [LT ..], take 2 [minBound, maxBound :: Int ..])
  print (3 % 4 + 1 % 6, Just ((-1) % 2), toRational 0.75, fromRational (1 % 3) :: Double, round (7 % 2), approxRational pi 0.001)
  print (realToFrac (0.1 :: Float) :: Double, fromRational (1 % 10 ^ 320) :: Double, [1 % 2 .. 2])
  print (200 + 100 :: Word8, 127 + 1 :: Int8, -1 :: Word16, maxBound `div` 3 :: Word64, (-7) `mod` 2 :: Int32, [254 :: Word8 ..])
  print (5 .&. 3 :: Int, 5 .|. 3 :: Integer, xor 5 3 :: Word, complement 5 :: Word8, shiftL 1 70 :: Integer, shiftR (-8) 1 :: Int)
  print (shiftR maxBound 60 :: Word64, rotateL 0x81 1 :: Word8, rotateR 1 1 :: Int, rotate (-128) 1 :: Int8, popCount (-1 :: Int16))
  print (popCount (2 ^ 70 + 3 :: Integer), testBit (5 :: Int) 2, countLeadingZeros (1 :: Word32), countTrailingZeros (8 :: Int))
  print ((1 :+ 2) * (3 :+ 4), (1 :+ 2) / (3 :+ 4), magnitude (3 :+ 4), sqrt ((-4) :+ 0), polar (0 :+ 1), exp (0 :+ pi))
  putStrLn (unwords [showFFloat (Just n) x "" | n <- [0, 2], x <- [0, 0.005, 0.125, 0.5, 1.5, 99.999, -3.14159, 1e-9]])
  putStrLn (unwords [showEFloat n x "" | n <- [Nothing, Just 0, Just 2], x <- [0, 1234, 9.999, 0.00123]])
  putStrLn (unwords [showGFloat (Just 2) x "" | x <- [0.001, 12, 1e9]] ++ showHex 255 " " ++ showOct 8 "")
  print (readHex "ffx" :: [(Int, String)], readFloat "1.5e1 " :: [(Double, String)], floatToDigits 2 0.75, 10 `div` 3 :: Natural)
  let doubles = [0, -0, 5e-324, 2.5e-323, 2.2250738585072014e-308, 3.3e-308, -0.3, 1.7e308, 1 / 0, 0 / 0] :: [Double]
  print (map exponent doubles, [scaleFloat n x | x <- doubles, n <- [-63, -62, -2, -1, 0, 1, 62, 63]])
