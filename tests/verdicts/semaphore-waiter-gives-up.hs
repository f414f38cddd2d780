-- A waiter for much that gives up does not wake the one behind it, although there is enough for that one.
-- expect: {"may": "yes", "should": "no", "cause": "deadlock"}
import Control.Concurrent
main = do
  semaphore <- newQSemN 0
  greedy <- forkIO (waitQSemN semaphore 2)
  forkIO (signalQSemN semaphore 1 >> killThread greedy)
  waitQSemN semaphore 1
