-- Without buffering, the start of a line is written although the rest fails.
-- Compiled
import Control.Exception
import System.IO

main :: IO ()
main = do
  let failing = putStrLn ("start " ++ errorWithoutStackTrace "rest") `catch` \(ErrorCall text) -> putStrLn text
  failing
  hSetBuffering stdout NoBuffering
  failing
