-- `fixIO`, `getChanContents`, `mapException` and lazy `ST`.
-- expect: {"should": "yes", "outcomes": ["[1,1,1]\n(3,3)\noverflow\n[0,1,2]\n"]}
import Control.Concurrent
import Control.Exception
import Control.Monad.ST.Lazy
import Data.STRef.Lazy
import System.IO

main :: IO ()
main = do
  fixIO (\ones -> return (1 : ones)) >>= print . take 3
  channel <- newChan
  stream <- getChanContents channel
  done <- newEmptyMVar
  _ <- forkIO (putMVar done $! sum (take 2 stream))
  _ <- forkIO (mapM_ (writeChan channel) [1, 2 :: Int])
  theirs <- takeMVar done
  print (sum (take 2 stream), theirs)
  evaluate (mapException (\DivideByZero -> Overflow) (1 `div` 0 :: Int) `seq` ()) `catch` \Overflow -> putStrLn "overflow"
  print (take 3 (runST (newSTRef 0 >>= counting)))
  where
    counting ref = readSTRef ref >>= \n -> writeSTRef ref (n + 1 :: Int) >> fmap (n :) (counting ref)
