{-# LANGUAGE RankNTypes #-}
-- State threads in which a step runs only when its result, or a later step's, is needed.
module Control.Monad.ST.Lazy (ST, RealWorld, runST, fixST, strictToLazyST, lazyToStrictST, stToIO) where

import Chf.Base
import Chf.Fix
import Chf.ST (RealWorld)
import qualified Chf.ST as Strict

-- Evaluating the token runs all the steps before it.
data Token = Token

newtype ST s a = ST (Token -> (a, Token))

after :: Token -> ST s a -> (a, Token)
after token (ST step) = step token

instance Functor (ST s) where
  fmap f action = action >>= return . f

instance Applicative (ST s) where
  pure x = ST (\token -> (x, token))
  first <*> second = first >>= (`fmap` second)

instance Monad (ST s) where
  action >>= next = ST (\token -> let (x, later) = after token action in after later (next x))

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

runST :: (forall s. ST s a) -> a
runST action = fst (after Token action)

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\token -> let result = after token (f (fst result)) in result)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST (Strict.ST action) = ST $ \token ->
  let (x, later) = token `seq` primUnsafePerformIO (fmap (\y -> (y, token)) action) in (x, later)

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = Strict.ST (return Token >>= \token -> case after token action of (x, Token) -> return x)

stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
