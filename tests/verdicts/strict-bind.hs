-- Under Strict a bind evaluates its result, so main waits for a future that only its own next step can complete.
-- expect: {"may": "no", "should": "no", "cause": "deadlock"}
{-# LANGUAGE Strict #-}
import Control.Concurrent
import Control.Concurrent.Future

main :: IO ()
main = do
  box <- newEmptyMVar
  later <- future (takeMVar box)
  putMVar box 'a'
  print later
