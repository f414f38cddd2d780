-- Threading the state by hand, under a polymorphic lock that locks nothing, still lets two increments interleave.
-- expect: {"may": "yes", "should": "yes", "outcomes": ["1\n", "2\n"]}
{-# LANGUAGE BangPatterns, MagicHash, UnboxedTuples, RankNTypes #-}
import Control.Concurrent
import Control.Monad.IO.Class
import Data.IORef
import GHC.Exts
import GHC.IO (IO (..), unIO)

newtype Guard = Guard (forall m a. MonadIO m => IO a -> m a)

increment :: IORef Int -> IO ()
increment ref = IO $ \s ->
  let !(# t, I# n #) = unIO (readIORef ref) s
  in unIO (writeIORef ref (I# (n +# 1#))) t

run :: Guard -> IO ()
run (Guard guarded) = do
  ref <- newIORef 0
  done <- newEmptyMVar
  IO $ \s -> case fork# (unIO (guarded (increment ref) >> putMVar done ())) s of (# t, _ #) -> (# t, () #)
  guarded (increment ref)
  takeMVar done
  readIORef ref >>= print

main :: IO ()
main = run (Guard liftIO)
