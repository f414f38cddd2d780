-- Two children that wait for each other get their exceptions at once, so neither is woken by the other's handler.
-- expect: {"outcomes": ["", "lost\n", "lost\nlost\n"]}
import Control.Concurrent
import Control.Exception
main = do
  [one, other] <- sequence [newEmptyMVar, newEmptyMVar]
  let child own theirs = (takeMVar own >> putStrLn "woken") `onException` (putMVar theirs () >> putStrLn "lost")
  forkIO (child one other)
  forkIO (child other one)
  return ()
