-- withFile closes the handle before lazy hGetContents has read it.
import Control.Exception
import System.IO

main :: IO ()
main = do
  result <- try (withFile "/dev/null" ReadMode hGetContents >>= evaluate . length)
  print (result :: Either IOException Int)
