-- Infinities, signed zeros and the less common functions on numbers.
import Control.Exception
import Data.Bits
import Data.Char
import Data.Complex
import Data.Ix
import Numeric
import Numeric.Natural

data Colour = Red | Green | Blue deriving (Eq, Ord, Ix)

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\e -> show (e :: SomeException)) show

main :: IO ()
main = do
  print (decodeFloat (1 / 0 :: Float), truncate (1 / 0 :: Float) :: Integer, properFraction (-0.0 :: Double) :: (Int, Double))
  print (asinh (-1.7e308 :: Double), atanh (1e-300 :: Double), acosh (1 :: Float), log1p (1e-300 :: Double), expm1 (1e-30 :: Float))
  print (log1pexp (800 :: Double), log1mexp (-800 :: Double), expm1 (1e-300 :+ 0 :: Complex Double))
  mapM_ (\shower -> putStrLn (shower "")) [showHFloat (212.21 :: Double), showHFloat (-0.5 :: Float), showFFloatAlt (Just 0) 12.5]
  print (readFloat " 0x1F rest" :: [(Double, String)], readHex (replicate 50 'f') == [(bit 200 - 1 :: Integer, "")])
  print ([testBit (negate (bit 128) :: Integer) n | n <- [0, 127, 128, 500]], clearBit (7 :: Natural) 1, popCount (bit 70 :: Natural))
  print (toTitle '\x10d0', toUpper '\x10d0', toUpper '\x1fb3', shiftL True (-1))
  attempt (index (Red, Green) Blue)
  attempt (index (False, False) True)
  attempt (index ((0, 0, 0), (1, 1, 1)) (0, 2, 0 :: Int))
