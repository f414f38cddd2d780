-- The contents are there only if they are read before another thread closes the handle.
-- expect: {"may": "yes", "should": "no", "cause": "crash", "outcomes": ["0\n"]}
import Control.Concurrent
import System.IO
main = do
  input <- getContents
  forkIO (hClose stdin)
  print (length input)
