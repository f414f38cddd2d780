-- Locks, lazy reads, and what reaches a file when something goes wrong.
import Attempt
import Control.Exception
import Control.Monad
import System.IO
import System.Mem

main :: IO ()
main = do
  [a, b, c, d] <- mapM scratch ["a", "b", "c", "d"]
  writeFile a (concatMap (\n -> show n ++ "\n") [1 .. 3000 :: Int])
  text <- readFile a
  attempt (writeFile a (reverse text))
  attempt (appendFile a "more")
  attempt (length <$> readFile' a)
  attempt (return (length text))
  attempt (appendFile a "more")

  start <- withFile a ReadMode $ \h -> hGetContents h >>= \s -> s <$ evaluate (head s)
  attempt (return (length (take 2048 start)))
  attempt (return (length (take 2049 start)))

  h <- openFile b WriteMode
  hPutStrLn h "buffered"
  mapM_ (attempt . openFile b) [ReadMode ..]
  hClose h
  attempt (readFile' b)

  attempt (writeFile c ("a line\n" ++ errorWithoutStackTrace "lazy"))
  attempt (readFile' c)
  forM_ [NoBuffering, LineBuffering] $ \mode -> do
    attempt (withFile c WriteMode (\h -> hSetBuffering h mode >> hPutStr h ("a line\nand a" ++ errorWithoutStackTrace "lazy")))
    attempt (readFile' c)

  writeFile d "first\n"
  forM_ [1 .. 3000 :: Int] (\n -> when (n `mod` 200 == 0) performGC >> readFile d >>= evaluate . head)
  missing <- scratch "missing/file"
  folder <- scratch ""
  mapM_ attempt [void (readFile missing), writeFile missing "", void (openFile folder ReadMode), writeFile folder ""]
  attempt (writeFile "/dev/full" "text")
