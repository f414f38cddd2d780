-- expect: {"may": "yes", "should": "no", "cause": "crash"}
import Control.Concurrent
import Control.Monad
import GHC.Conc

main :: IO ()
main = do
  gate <- newEmptyMVar
  child <- forkIO (takeMVar gate)
  status <- threadStatus child
  when (status /= ThreadRunning) (error "already blocked")
  putMVar gate ()
