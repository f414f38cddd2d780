-- State threads. The parameter `s` is not checked, since chf has no rank-2 types.
module Chf.ST (ST (..), RealWorld, runST, stToIO) where

import Chf.Base

newtype ST s a = ST (IO a) deriving (Functor, Applicative, Monad, Semigroup, Monoid)

data RealWorld

instance Show (ST s a) where
  show _ = "<<ST action>>"

instance MonadFail (ST s) where
  fail message = errorWithoutStackTrace message

runST :: ST s a -> a
runST (ST action) = primUnsafePerformIO action

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = action
