-- A held key lives, a dropped one is dead after a collection, and `finalize` runs the finaliser once.
-- expect: {"should": "yes", "no_leaks": "yes", "outcomes": ["True\nFalse\nfinalised\nFalse\n"]}
import Control.Concurrent
import Data.IORef
import Data.Maybe
import System.Mem
import System.Mem.Weak

main :: IO ()
main = do
  key <- newIORef ()
  weak <- mkWeakIORef key (return ())
  performGC
  deRefWeak weak >>= print . isJust
  readIORef key
  performGC
  deRefWeak weak >>= print . isJust
  other <- newMVar ()
  second <- mkWeakMVar other (putStrLn "finalised")
  finalize second >> finalize second
  deRefWeak second >>= print . isJust
  takeMVar other
