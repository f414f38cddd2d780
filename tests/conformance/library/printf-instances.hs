-- A program's own PrintfArg instance, and the corners of the library's.
import Control.Exception
import Data.Int
import Text.Printf

newtype Celsius = Celsius Double

instance PrintfArg Celsius where
  formatArg (Celsius degrees) field
    | fmtChar (vFmt 'C' field) == 'C' = formatRealFloat degrees field { fmtChar = 'f' } . showString " C"
    | otherwise = errorBadFormat (fmtChar field)

attempt :: String -> IO ()
attempt text = try (evaluate (length text)) >>= putStrLn . either (\(ErrorCall message) -> message) (const text)

main :: IO ()
main = mapM_ attempt
  [ printf "%+7.1C|%v" (Celsius 21.55) (Celsius 3), printf "%d" (Celsius 1)
  , printf "%#b %#.3o %#X %lx %u" (5 :: Int) (8 :: Int) (255 :: Int) (-1 :: Int) (-1 :: Int8)
  , printf "%.1c" 'a', printf "%hs" "text", printf "%x" (-1 :: Integer), printf "%d%" (1 :: Int)
  , printf "%*d|%-*d|%.*f" (-4 :: Int) (1 :: Int) (3 :: Int) (2 :: Int) (1 :: Int) (0.25 :: Double) ]
