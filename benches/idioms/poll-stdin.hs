-- A loop that polls standard input.
-- expect: {"should": "yes", "flags": ["--timeout", "20"]}
import Control.Concurrent
import Control.Monad
import Data.IORef
import System.IO
main = do
  flag <- newIORef False
  forkIO (writeIORef flag True)
  let loop = do { e <- isEOF; f <- readIORef flag; unless f loop }
  loop
