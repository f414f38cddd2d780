-- A race is found although the program has a finaliser.
-- expect: {"may": "yes", "should": "no", "cause": "crash"}
import Control.Concurrent
import Control.Monad
import Data.IORef
import System.Mem.Weak

main :: IO ()
main = do
  flag <- newIORef False
  weak <- mkWeakIORef flag (return ())
  _ <- forkIO (deRefWeak weak >>= mapM_ (`writeIORef` True))
  readIORef flag >>= flip unless (error "too early")
