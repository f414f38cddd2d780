-- Contents that have been read stay, for every thread, when the handle is closed.
-- expect: {"should": "yes", "safe": "yes", "outcomes": ["0\n"]}
import Control.Concurrent
import Control.Exception
import System.IO
main = do
  input <- getContents
  [go, done] <- sequence [newEmptyMVar, newEmptyMVar]
  forkIO (takeMVar go >> print (length input) >> putMVar done ())
  evaluate (length input)
  hClose stdin
  putMVar go ()
  takeMVar done
