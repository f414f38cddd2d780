-- The edges of numbers and characters.
import Control.Exception
import Data.Char
import Text.Read

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\e -> show (e :: SomeException)) show

main :: IO ()
main = do
  attempt (snd (minBound `divMod` (-1 :: Int)))
  attempt (acosh 1e300 :: Double)
  attempt (readMaybe "'\\X41'" :: Maybe Char)
  attempt (toUpper '\x1F80')
