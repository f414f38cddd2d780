-- A deadlocked worker gets BlockedIndefinitelyOnMVar, and waitCatch hands it to main.
-- expect: {"should": "no", "cause": "deadlock"}
-- expect: {"may": "no", "flags": ["--blocked", "never"]}
-- expect: {"may": "yes", "should": "yes", "outcomes": ["worker failed\n"], "flags": ["--blocked", "all"]}
import Control.Concurrent
import Control.Concurrent.Async
main = do
  box <- newEmptyMVar
  a <- async (takeMVar box :: IO ())
  r <- waitCatch a
  putStrLn (either (const "worker failed") (const "ok") r)
