-- A thread may not have blocked yet. Once it has, it stays so until it is woken.
-- expect: {"should": "yes", "fair": "yes", "outcomes": ["ThreadBlocked BlockedOnSTM\n", "ThreadRunning\n"]}
import Control.Concurrent
import Control.Monad
import GHC.Conc

main :: IO ()
main = do
  flag <- newTVarIO False
  child <- forkIO (atomically (readTVar flag >>= \set -> unless set retry))
  let await wanted = threadStatus child >>= \status -> unless (status == wanted) (yield >> await wanted)
  threadStatus child >>= print
  await (ThreadBlocked BlockedOnSTM)
  threadStatus child >>= \status -> unless (status == ThreadBlocked BlockedOnSTM) (error "woke by itself")
  atomically (writeTVar flag True)
  await ThreadFinished
