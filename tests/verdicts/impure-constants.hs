-- Each constant is made once, by whichever thread needs it first.
-- expect: {"should": "yes", "outcomes": ["made\nab\n", "made\nba\n"]}
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import System.IO.Unsafe

queue :: TQueue Char
queue = unsafePerformIO (atomically newTQueue)
{-# NOINLINE queue #-}

server :: MVar Char
server = unsafePerformIO $ do
  putStrLn "made"
  inbox <- newEmptyMVar
  _ <- forkIO (forever (takeMVar inbox >>= \letter -> evaluate queue >>= \q -> atomically (writeTQueue q letter)))
  return inbox
{-# NOINLINE server #-}

main :: IO ()
main = do
  _ <- forkIO (putMVar server 'a')
  putMVar server 'b'
  replicateM 2 (evaluate queue >>= atomically . readTQueue) >>= putStrLn
