-- Thread identities, and throwing to a thread.
module Chf.Thread (ThreadId, myThreadId, throwTo, killThread) where

import Chf.Base

instance Eq ThreadId where
  (==) = primSameThread

instance Ord ThreadId where
  compare x y = compare (primThreadNumber x) (primThreadNumber y)

instance Show ThreadId where
  showsPrec precedence thread = showParen (precedence > 10) (showString "ThreadId " . shows (primThreadNumber thread))

myThreadId :: IO ThreadId
myThreadId = primMyThreadId

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo thread e = primThrowTo thread (toException e)

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled
