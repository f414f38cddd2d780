-- Only a finaliser can wake main. That is no deadlock.
-- expect: {"should": "yes", "may": "yes"}
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  done <- newEmptyMVar
  key <- newIORef ()
  _ <- mkWeakIORef key (putMVar done ())
  takeMVar done
