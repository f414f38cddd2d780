-- Compiled, since the interpreter keeps variables alive.
import Control.Concurrent
import Control.Monad
import Data.IORef
import Data.Maybe
import System.Mem
import System.Mem.Weak

main :: IO ()
main = do
  done <- newEmptyMVar
  kept <- newIORef "kept"
  alive <- mkWeakIORef kept (putStrLn "finalised by hand")
  dead <- newIORef () >>= \dropped -> mkWeakIORef dropped (putMVar done "finalised")
  thread <- forkIO (return ()) >>= mkWeakThreadId
  counter <- newIORef (0 :: Int)
  replicateM_ 30000 (newMVar () >>= \box -> mkWeakMVar box (atomicModifyIORef' counter (\n -> (n + 1, ()))))
  threadDelay 1000
  performGC
  takeMVar done >>= putStrLn
  let await = readIORef counter >>= \n -> when (n < 30000) (threadDelay 1000 >> await)
  await
  deRefWeak alive >>= mapM readIORef >>= print
  print =<< sequence [isJust <$> deRefWeak dead, isJust <$> deRefWeak thread]
  finalize alive >> finalize alive
  deRefWeak alive >>= print . isJust
  readIORef kept >>= putStrLn
