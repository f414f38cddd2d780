-- Deadlocked sides of race get BlockedIndefinitelyOnMVar and may recover; race waits for them.
-- Compiled
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception

main :: IO ()
main = do
  let stuck = (newEmptyMVar >>= takeMVar) `catch` \BlockedIndefinitelyOnMVar -> return "recovered"
  result <- try (race stuck stuck)
  putStrLn (either (\e -> show (e :: SomeException)) (either id id) result)
