module Old (label, recover) where

import Control.Exception
import Util

label :: String
label = show Failure

recover :: IO () -> IO ()
recover action = action `catch` \(_ :: Failure) -> putStrLn "the wrong Failure"
