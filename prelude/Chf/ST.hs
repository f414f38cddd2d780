-- State threads.
module Chf.ST (ST (..), RealWorld, runST, runSTAnywhere, stToIO) where

import Chf.Base

newtype ST s a = ST (IO a) deriving (Functor, Applicative, Monad, Semigroup, Monoid)

type role ST nominal representational

data RealWorld

instance Show (ST s a) where
  show _ = "<<ST action>>"

instance MonadFail (ST s) where
  fail message = errorWithoutStackTrace message

runST :: (forall s. ST s a) -> a
runST (ST action) = primRunST action

-- What `runST` means in a module that is sound but for the state thread's type.
runSTAnywhere :: ST s a -> a
runSTAnywhere (ST action) = primRunST action

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = action
