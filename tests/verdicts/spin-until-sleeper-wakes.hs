-- Time passes a thread that only spins, and waiters keep their order meanwhile.
-- expect: {"should": "yes", "fair": "yes", "outcomes": ["a\n"], "flags": ["--time", "virtual"]}
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  gate <- newEmptyMVar
  winner <- newIORef Nothing
  forM_ (zip [10, 20] ["a", "b"]) $ \(wait, name) ->
    forkIO (threadDelay wait >> takeMVar gate >> writeIORef winner (Just name))
  _ <- forkIO (threadDelay 30 >> putMVar gate ())
  let poll = readIORef winner >>= maybe (yield >> poll) putStrLn
  poll
