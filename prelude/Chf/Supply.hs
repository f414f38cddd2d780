-- What both kinds of semaphore hold: a quantity, and those who wait for some of it.
module Chf.Supply (Supply, newSupply, acquire, release) where

import Chf.Base
import Chf.Handling
import Control.Concurrent.MVar

-- The free quantity, and the front and the reversed back of the queue.
data Supply = Supply !Int [Waiter] [Waiter]

-- Whoever fills the MVar first decides: a signal grants the quantity, or the waiter withdraws.
data Waiter = Waiter !Int (MVar ())

newSupply :: String -> Int -> IO (MVar Supply)
newSupply caller quantity
  | quantity < 0 = failIO (caller ++ ": Initial quantity must be non-negative")
  | otherwise = newMVar (Supply quantity [] [])

-- Called masked, with the action that takes the supply out of its MVar.
acquire :: IO Supply -> MVar Supply -> Int -> IO ()
acquire takeSupply supply wanted = do
  Supply free front back <- takeSupply
  if wanted <= free
    then putMVar supply $! Supply (free - wanted) front back
    else do
      decision <- newEmptyMVar
      putMVar supply (Supply free front (Waiter wanted decision : back))
      readMVar decision `onException` withdraw decision
  where withdraw decision = tryPutMVar decision () >>= \wasFirst -> unless wasFirst (release supply wanted)

-- Nothing may interrupt this, or the quantity would be lost.
release :: MVar Supply -> Int -> IO ()
release supply quantity = uninterruptibleMask_ $ do
  Supply free front back <- takeMVar supply
  serve (free + quantity) front back >>= putMVar supply

serve :: Int -> [Waiter] -> [Waiter] -> IO Supply
serve !free front back | free == 0 = return (Supply free front back)
serve free [] [] = return (Supply free [] [])
serve free [] back = serve free (reverse back) []
serve free front@(Waiter wanted decision : others) back
  | wanted <= free = tryPutMVar decision () >>= \granted -> serve (if granted then free - wanted else free) others back
  | otherwise = do
      isWaiting <- isEmptyMVar decision
      if isWaiting then return (Supply free front back) else serve free others back
