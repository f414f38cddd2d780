-- Compiled, since runghc has its own handler for uncaught exceptions.
import Control.Concurrent
import Control.Exception
import GHC.Conc

main :: IO ()
main = do
  box <- newEmptyMVar
  flag <- newTVarIO False
  threads <- mapM forkIO [takeMVar box, atomically (readTVar flag >>= \isSet -> if isSet then return () else retry), return ()]
  threadDelay 10000
  myThreadId >>= \me -> mapM threadStatus (me : threads) >>= print
  putMVar box () >> atomically (unsafeIOToSTM (putStrLn "inside") >> writeTVar flag True)
  setUncaughtExceptionHandler (\e -> putStrLn ("handled: " ++ show e) >> putMVar box ())
  threadDelay 10000
  _ <- forkIO (throwIO Overflow)
  takeMVar box
  mapM threadStatus threads >>= print
