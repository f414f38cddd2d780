-- A recursive function with HasCallStack has finitely many stacks, so the search ends.
-- expect: {"may": "yes", "should": "yes"}
import Control.Concurrent
import Control.Monad
import Data.IORef
import GHC.Stack

await :: HasCallStack => IORef Bool -> IO ()
await flag = readIORef flag >>= \isSet -> if isSet then when (null (getCallStack callStack)) (error "no stack") else again flag

again :: HasCallStack => IORef Bool -> IO ()
again flag = yield >> await flag

main :: IO ()
main = newIORef False >>= \flag -> forkIO (writeIORef flag True) >> await flag
