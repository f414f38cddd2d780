{-# LANGUAGE DefaultSignatures #-}
module System.Random
  ( RandomGen (..), Random (randomR, random, randomRs, randoms), Uniform, UniformRange, uniform, uniformR, genByteString, StdGen, mkStdGen
  , initStdGen, getStdRandom, getStdGen, setStdGen, newStdGen, randomIO, randomRIO
  ) where

import Chf.Base
import Chf.Bytes
import Chf.Random
import Chf.Slice
import Control.Monad.IO.Class
import Data.Int
import Data.Word

class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  random :: RandomGen g => g -> (a, g)
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randoms :: RandomGen g => g -> [a]
  default randomR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
  default random :: (RandomGen g, Uniform a) => g -> (a, g)
  randomR = uniformR
  random = uniform
  randomRs = stream . randomR
  randoms = stream random
  -- What a search tries for a draw from that range, or from the whole type.
  trials :: Maybe (a, a) -> Trials a
  trials _ = Untried

data Trials a = Untried | Every [a] | Some [a]

integralTrials :: Integral a => (a, a) -> Trials a
integralTrials (a, b)
  | high - low < 16 = Every (map fromInteger [low .. high])
  | otherwise = Some (map fromInteger [low, (low + high) `div` 2, high])
  where
    low = toInteger (min a b)
    high = toInteger (max a b)

boundedTrials :: (Integral a, Bounded a) => Maybe (a, a) -> Trials a
boundedTrials = integralTrials . maybe (minBound, maxBound) id

fractionalTrials :: Fractional a => Maybe (a, a) -> Trials a
fractionalTrials range = case maybe (0, 1) id range of
  (a, b) -> Some [a + (b - a) * share | share <- [0.001, 0.5, 0.999]]

enumTrials :: Enum a => (a, a) -> Trials a
enumTrials (a, b) = case integralTrials (fromEnum a, fromEnum b) of
  Every numbers -> Every (map toEnum numbers)
  Some numbers -> Some (map toEnum numbers)
  Untried -> Untried

stream :: (g -> (a, g)) -> g -> [a]
stream draw g = case draw g of (!x, later) -> x : stream draw later

uniform :: (RandomGen g, Uniform a) => g -> (a, g)
uniform = drawing uniformM

uniformR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
uniformR = drawing . uniformRM

genByteString :: RandomGen g => Int -> g -> (ByteString, g)
genByteString count = drawing $ \g -> fmap (ByteString . takeSlice (max 0 count) . packSlice AsInt64) $
  mapM (\_ -> uniformWord64 g) [1 .. (count + 7) `div` 8]

instance Random Int where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Int8 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Int16 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Int32 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Int64 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Word where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Word8 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Word16 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Word32 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Word64 where
  randomR = uniformR
  random = uniform
  trials = boundedTrials

instance Random Char where
  randomR = uniformR
  random = uniform
  trials = enumTrials . maybe (minBound, maxBound) id

instance Random Bool where
  randomR = uniformR
  random = uniform
  trials = enumTrials . maybe (minBound, maxBound) id

instance Random Integer where
  randomR = uniformR
  random = drawing (fmap (toInteger :: Int -> Integer) . uniformM)
  trials = integralTrials . maybe (toInteger (minBound :: Int), toInteger (maxBound :: Int)) id

instance Random Double where
  randomR = uniformR
  random = drawing (fmap (1 -) . uniformDouble01M)
  trials = fractionalTrials

instance Random Float where
  randomR = uniformR
  random = drawing (fmap (1 -) . uniformFloat01M)
  trials = fractionalTrials

instance (Random a, Random b) => Random (a, b) where
  randomR ((a, b), (a', b')) =
    drawing $ \_ -> (,) <$> Drawing (randomR (a, a')) <*> Drawing (randomR (b, b'))
  random = drawing $ \_ -> (,) <$> Drawing random <*> Drawing random

instance (Random a, Random b, Random c) => Random (a, b, c) where
  randomR ((a, b, c), (a', b', c')) =
    drawing $ \_ -> (,,) <$> Drawing (randomR (a, a')) <*> Drawing (randomR (b, b')) <*> Drawing (randomR (c, c'))
  random = drawing $ \_ -> (,,) <$> Drawing random <*> Drawing random <*> Drawing random

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  randomR ((a, b, c, d), (a', b', c', d')) =
    drawing $ \_ -> (,,,) <$> Drawing (randomR (a, a')) <*> Drawing (randomR (b, b')) <*> Drawing (randomR (c, c')) <*> Drawing (randomR (d, d'))
  random = drawing $ \_ -> (,,,) <$> Drawing random <*> Drawing random <*> Drawing random <*> Drawing random

-- Empty until it is first used or set.
global :: IORef (Maybe StdGen)
global = primUnsafePerformIO (primNewIORef Nothing)

-- A search tries three seeds.
initStdGen :: MonadIO m => m StdGen
initStdGen = liftIO $ primDraw 3 False >>= \index -> fmap mkStdGen (if index < 0 then primEntropy else return index)

setStdGen :: MonadIO m => StdGen -> m ()
setStdGen = liftIO . primWriteIORef global . Just

getStdGen, newStdGen :: MonadIO m => m StdGen
getStdGen = getStdRandom (\g -> (g, g))
newStdGen = getStdRandom (\g -> case split g of (kept, given) -> (given, kept))

getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom draw = liftIO $ do
  start <- primReadIORef global >>= maybe initStdGen return
  (!_, !x) <- primModifyIORef global (\held -> case draw (maybe start id held) of (x, !later) -> (Just later, x))
  return x

randomIO :: (Random a, MonadIO m) => m a
randomIO = drawGlobally (trials Nothing) random

randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO range = drawGlobally (trials (Just range)) (randomR range)

-- A search picks the value, unless the program has seeded the generator.
drawGlobally :: MonadIO m => Trials a -> (StdGen -> (a, StdGen)) -> m a
drawGlobally tried draw = liftIO $ primReadIORef global >>= \held -> case (held, tried) of
  (Nothing, Every values) -> pick values True
  (Nothing, Some values) -> pick values False
  _ -> getStdRandom draw
  where
    pick values areAll = primDraw (length values) areAll >>= \index ->
      if index < 0 then getStdRandom draw else return $! values !! index
