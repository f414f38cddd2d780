-- Writing to a closed standard output fails.
-- expect: {"may": "no", "should": "no", "cause": "crash"}
import System.IO
main = do
  hClose stdout
  putStrLn "x"
