module System.Random.Stateful
  ( module System.Random, StatefulGen (..), RandomGenM (..), randomM, randomRM, splitGenM, Uniform (..)
  , UniformRange (..), uniformListM, uniformEnumM, uniformEnumRM, uniformDouble01M, uniformFloat01M
  , uniformDoublePositive01M, uniformFloatPositive01M, StateGenM (..), runStateGen, runStateGen_, runStateGenT
  , runStateGenT_, AtomicGenM (..), newAtomicGenM, applyAtomicGen, globalStdGen, IOGenM (..), newIOGenM, applyIOGen
  , STGenM (..), newSTGenM, applySTGen, TGenM (..), newTGenM, newTGenMIO, applyTGen
  ) where

import Chf.Base
import Chf.Random
import Chf.ST
import Chf.Stm
import Control.Monad (replicateM)
import Control.Monad.IO.Class
import Control.Monad.State.Class
import Control.Monad.Trans.State.Strict (State, StateT (..), runState)
import Data.IORef
import Data.STRef
import System.Random

class (RandomGen r, StatefulGen g m) => RandomGenM g r m | g -> r where
  applyRandomGenM :: (r -> (a, r)) -> g -> m a

randomM :: (RandomGenM g r m, Random a) => g -> m a
randomM = applyRandomGenM random

randomRM :: (RandomGenM g r m, Random a) => (a, a) -> g -> m a
randomRM = applyRandomGenM . randomR

splitGenM :: RandomGenM g r m => g -> m r
splitGenM = applyRandomGenM split

uniformListM :: (StatefulGen g m, Uniform a) => Int -> g -> m [a]
uniformListM count = replicateM count . uniformM

uniformEnumM :: (Enum a, Bounded a, StatefulGen g m) => g -> m a
uniformEnumM = uniformEnumRM (minBound, maxBound)

uniformEnumRM :: (Enum a, StatefulGen g m) => (a, a) -> g -> m a
uniformEnumRM (one, other) = fmap toEnum . uniformRM (fromEnum one, fromEnum other)

uniformDoublePositive01M :: StatefulGen g m => g -> m Double
uniformDoublePositive01M = fmap (+ 2 ^^ (-65 :: Int)) . uniformDouble01M

uniformFloatPositive01M :: StatefulGen g m => g -> m Float
uniformFloatPositive01M = fmap (+ 2 ^^ (-33 :: Int)) . uniformFloat01M

data StateGenM g = StateGenM

runStateGen :: RandomGen g => g -> (StateGenM g -> State g a) -> (a, g)
runStateGen g draw = runState (draw StateGenM) g

runStateGen_ :: RandomGen g => g -> (StateGenM g -> State g a) -> a
runStateGen_ g = fst . runStateGen g

runStateGenT :: RandomGen g => g -> (StateGenM g -> StateT g m a) -> m (a, g)
runStateGenT g draw = runStateT (draw StateGenM) g

runStateGenT_ :: (RandomGen g, Functor m) => g -> (StateGenM g -> StateT g m a) -> m a
runStateGenT_ g = fmap fst . runStateGenT g

newtype AtomicGenM g = AtomicGenM { unAtomicGenM :: IORef g }

newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM = liftIO . fmap AtomicGenM . newIORef

applyAtomicGen :: MonadIO m => (g -> (a, g)) -> AtomicGenM g -> m a
applyAtomicGen draw (AtomicGenM ref) = liftIO (atomicModifyIORef' ref (\g -> case draw g of (x, later) -> (later, x)))

data GlobalGenM = GlobalGenM

globalStdGen :: GlobalGenM
globalStdGen = GlobalGenM

newtype IOGenM g = IOGenM { unIOGenM :: IORef g }

newIOGenM :: MonadIO m => g -> m (IOGenM g)
newIOGenM = liftIO . fmap IOGenM . newIORef

applyIOGen :: MonadIO m => (g -> (a, g)) -> IOGenM g -> m a
applyIOGen draw (IOGenM ref) = liftIO (readIORef ref >>= \g -> case draw g of (x, !later) -> x <$ writeIORef ref later)

newtype STGenM g s = STGenM { unSTGenM :: STRef s g }

newSTGenM :: g -> ST s (STGenM g s)
newSTGenM = fmap STGenM . newSTRef

applySTGen :: (g -> (a, g)) -> STGenM g s -> ST s a
applySTGen draw (STGenM ref) = readSTRef ref >>= \g -> case draw g of (x, !later) -> x <$ writeSTRef ref later

newtype TGenM g = TGenM { unTGenM :: TVar g }

newTGenM :: g -> STM (TGenM g)
newTGenM = fmap TGenM . newTVar

newTGenMIO :: MonadIO m => g -> m (TGenM g)
newTGenMIO = liftIO . fmap TGenM . newTVarIO

applyTGen :: (g -> (a, g)) -> TGenM g -> STM a
applyTGen draw (TGenM variable) =
  readTVar variable >>= \g -> case draw g of (x, !later) -> x <$ writeTVar variable later

instance (RandomGen g, MonadState g m) => RandomGenM (StateGenM g) g m where
  applyRandomGenM = \draw _ -> state draw

instance (RandomGen g, MonadState g m) => StatefulGen (StateGenM g) m where
  uniformWord32 = applyRandomGenM genWord32
  uniformWord64 = applyRandomGenM genWord64

instance (RandomGen g, MonadIO m) => RandomGenM (AtomicGenM g) g m where
  applyRandomGenM = applyAtomicGen

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where
  uniformWord32 = applyRandomGenM genWord32
  uniformWord64 = applyRandomGenM genWord64

instance MonadIO m => RandomGenM GlobalGenM StdGen m where
  applyRandomGenM = \draw _ -> getStdRandom draw

instance MonadIO m => StatefulGen GlobalGenM m where
  uniformWord32 = applyRandomGenM genWord32
  uniformWord64 = applyRandomGenM genWord64

instance (RandomGen g, MonadIO m) => RandomGenM (IOGenM g) g m where
  applyRandomGenM = applyIOGen

instance (RandomGen g, MonadIO m) => StatefulGen (IOGenM g) m where
  uniformWord32 = applyRandomGenM genWord32
  uniformWord64 = applyRandomGenM genWord64

instance RandomGen g => RandomGenM (STGenM g s) g (ST s) where
  applyRandomGenM = applySTGen

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where
  uniformWord32 = applyRandomGenM genWord32
  uniformWord64 = applyRandomGenM genWord64

instance RandomGen g => RandomGenM (TGenM g) g STM where
  applyRandomGenM = applyTGen

instance RandomGen g => StatefulGen (TGenM g) STM where
  uniformWord32 = applyRandomGenM genWord32
  uniformWord64 = applyRandomGenM genWord64
