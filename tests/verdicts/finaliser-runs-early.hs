-- The key is dead once it has been read, so the finaliser may close what is still in use.
-- expect: {"may": "yes", "should": "no", "cause": "crash"}
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  isOpen <- newIORef True
  key <- newIORef isOpen
  _ <- mkWeakIORef key (writeIORef isOpen False)
  resource <- readIORef key
  readIORef resource >>= \open -> unless open (error "used after its finaliser")
