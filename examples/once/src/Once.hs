module Once (once) where

import Control.Concurrent

-- | Gives an action that performs the given one at most once, and remembers its result.
once :: IO a -> IO (IO a)
once action = do
  cell <- newMVar Nothing
  return $ do
    known <- readMVar cell
    result <- maybe action return known
    _ <- swapMVar cell (Just result)
    return result
