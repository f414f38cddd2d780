-- Output can be interrupted under `mask`, so the lock can be lost. It cannot under `uninterruptibleMask`.
-- expect: {"should": "no", "cause": "deadlock", "flags": ["--", "print"]}
-- expect: {"should": "no", "cause": "deadlock", "flags": ["--", "flush"]}
-- expect: {"should": "no", "cause": "deadlock", "flags": ["--", "lazy"]}
-- expect: {"should": "yes", "flags": ["--", "uninterruptible"]}
-- expect: {"should": "yes", "flags": ["--", "nothing"]}
import Control.Concurrent
import Control.Exception
import Control.Monad
import System.Environment
import System.IO
main = do
  [choice] <- getArgs
  input <- getContents
  lock <- newMVar ()
  worker <- forkIO $ mask_ $ do
    takeMVar lock
    case choice of
      "print" -> putStrLn "working"
      "flush" -> hFlush stdout
      "lazy" -> void (evaluate (length input))
      "uninterruptible" -> uninterruptibleMask_ (putStrLn "working")
      _ -> return ()
    putMVar lock ()
  killThread worker
  takeMVar lock
