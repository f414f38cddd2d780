-- Under `--blocked all` main gets the exception too. If it then dies of it, that is still a deadlock.
-- expect: {"may": "no", "cause": "deadlock", "flags": ["--", "recover"]}
-- expect: {"should": "yes", "outcomes": ["handled\n"], "flags": ["--blocked", "all", "--", "recover"]}
-- expect: {"may": "no", "safe": "no", "cause": "deadlock", "flags": ["--blocked", "all", "--", "rethrow"]}
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import System.Environment
main = getArgs >>= \choice -> atomically retry `catch` \BlockedIndefinitelyOnSTM -> do
  putStrLn "handled"
  when (choice == ["rethrow"]) (throwIO BlockedIndefinitelyOnSTM)
