-- After hClose stdout, writing to it fails.
-- Compiled
import Control.Exception
import System.IO

main :: IO ()
main = do
  putStrLn "before"
  hClose stdout
  putStrLn "after" `catch` \e -> hPrint stderr (e :: IOException)
