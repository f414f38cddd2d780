-- Under Strict a bind evaluates its result, so main waits for a value that only its own next step can supply.
-- expect: {"may": "no", "should": "no", "cause": "deadlock"}
{-# LANGUAGE Strict #-}
import Control.Concurrent
import System.IO.Unsafe

main :: IO ()
main = do
  box <- newEmptyMVar
  later <- unsafeInterleaveIO (takeMVar box)
  putMVar box 'a'
  print later
