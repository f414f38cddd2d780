{-# LANGUAGE RankNTypes #-}
module Test.QuickCheck.Monadic
  (PropertyM (..), run, assert, assertWith, pre, wp, pick, forAllM, monitor, stop, monadic, monadic', monadicIO, monadicST) where

import Chf.Test.Property
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.ST
import Control.Monad.Trans.Class
import Prelude
import Test.QuickCheck.Gen

newtype PropertyM m a = MkPropertyM {unPropertyM :: (a -> Gen (m Property)) -> Gen (m Property)}

instance Functor (PropertyM m) where
  fmap = liftM

instance Applicative (PropertyM m) where
  pure value = MkPropertyM ($ value)
  (<*>) = ap

instance Monad (PropertyM m) where
  MkPropertyM first >>= next = MkPropertyM (\rest -> first (\value -> unPropertyM (next value) rest))

instance Monad m => MonadFail (PropertyM m) where
  fail = stop . failed

instance MonadTrans PropertyM where
  lift = run

instance MonadIO m => MonadIO (PropertyM m) where
  liftIO = run . liftIO

stop :: (Testable prop, Monad m) => prop -> PropertyM m a
stop claim = MkPropertyM (\_ -> return (return (property claim)))

run :: Monad m => m a -> PropertyM m a
run action = MkPropertyM (\rest -> MkGen (\seed size -> action >>= \value -> unGen (rest value) seed size))

assert, pre :: Monad m => Bool -> PropertyM m ()
assert holds = unless holds (fail "Assertion failed")
pre holds = unless holds (stop Discard)

assertWith :: Monad m => Bool -> String -> PropertyM m ()
assertWith holds text = monitor (counterexample ((if holds then "Passed: " else "Failed: ") ++ text)) >> assert holds

monitor :: Monad m => (Property -> Property) -> PropertyM m ()
monitor change = MkPropertyM (\rest -> fmap (liftM change) (rest ()))

pick :: (Monad m, Show a) => Gen a -> PropertyM m a
pick values = MkPropertyM (values >>=) >>= \value -> monitor (again . counterexample (show value)) >> return value

wp :: Monad m => m a -> (a -> PropertyM m b) -> PropertyM m b
wp action = (run action >>=)

forAllM :: (Monad m, Show a) => Gen a -> (a -> PropertyM m b) -> PropertyM m b
forAllM values = (pick values >>=)

monadic' :: (Testable a, Monad m) => PropertyM m a -> Gen (m Property)
monadic' (MkPropertyM whole) = whole (return . return . property)

monadic :: (Testable a, Monad m) => (m Property -> Property) -> PropertyM m a -> Property
monadic perform = property . fmap perform . monadic'

monadicIO :: Testable a => PropertyM IO a -> Property
monadicIO = monadic ioProperty

monadicST :: Testable a => (forall s. PropertyM (ST s) a) -> Property
monadicST whole = property (MkGen (\seed size -> runST (unGen (monadic' whole) seed size)))
