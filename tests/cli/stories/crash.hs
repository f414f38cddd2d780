import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import Data.IORef
import Data.Unique

data Overdrawn = Overdrawn Int deriving Show
instance Exception Overdrawn

data Account = Account { balance :: IORef Int, history :: IORef [String] }

open :: Int -> IO Account
open amount = Account <$> newIORef amount <*> newIORef []

withdraw :: Account -> Int -> IO ()
withdraw account amount = do
  funds <- readIORef (balance account)
  when (funds >= amount) $ modifyIORef (balance account) (subtract amount)

main = do
  _ <- newUnique
  alice <- open 100
  bob <- open 0
  forConcurrently_ [60, 70] (withdraw alice)
  left <- readIORef (balance alice)
  when (left < 0) $ throwIO (Overdrawn left)
