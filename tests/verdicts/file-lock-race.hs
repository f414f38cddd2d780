-- Two threads append to one file, and a file may have only one writer.
-- expect: {"may": "yes", "should": "no", "cause": "crash", "outcomes": ["ab\n", "b\n", "ba\n"]}
import Control.Concurrent

main :: IO ()
main = do
  done <- newEmptyMVar
  _ <- forkFinally (appendFile "file-lock-race.log" "a") (\_ -> putMVar done ())
  appendFile "file-lock-race.log" "b"
  takeMVar done
  readFile "file-lock-race.log" >>= putStrLn
