-- Weak pointers, apart from System.Mem.Weak so that each kind of variable can offer its own.
module Chf.Weak (Weak (..), newWeak, weakOnVariable, keepAlive) where

import Chf.Base

newtype Weak v = Weak (PrimArray v)

-- The collector runs the second form of the finaliser, whose exceptions GHC ignores.
newWeak :: key -> v -> Maybe (IO ()) -> IO (Weak v)
newWeak key value finaliser = fmap Weak $ case finaliser of
  Nothing -> primNewWeak key value Nothing
  Just action -> let !forms = (action, primCatch action (\(SomeException _) -> return ())) in primNewWeak key value (Just forms)

weakOnVariable :: v -> IO () -> IO (Weak v)
weakOnVariable !variable finaliser = newWeak variable variable (Just finaliser)

-- The thread holds the value until it gets here.
keepAlive :: a -> IO ()
keepAlive x = primNewIORef x >> return ()
