{-# LANGUAGE DefaultSignatures #-}
module System.Random
  ( RandomGen (..), Random (..), Uniform, UniformRange, uniform, uniformR, genByteString, StdGen, mkStdGen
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

instance Random Int8 where
  randomR = uniformR
  random = uniform

instance Random Int16 where
  randomR = uniformR
  random = uniform

instance Random Int32 where
  randomR = uniformR
  random = uniform

instance Random Int64 where
  randomR = uniformR
  random = uniform

instance Random Word where
  randomR = uniformR
  random = uniform

instance Random Word8 where
  randomR = uniformR
  random = uniform

instance Random Word16 where
  randomR = uniformR
  random = uniform

instance Random Word32 where
  randomR = uniformR
  random = uniform

instance Random Word64 where
  randomR = uniformR
  random = uniform

instance Random Char where
  randomR = uniformR
  random = uniform

instance Random Bool where
  randomR = uniformR
  random = uniform

instance Random Integer where
  randomR = uniformR
  random = drawing (fmap (toInteger :: Int -> Integer) . uniformM)

instance Random Double where
  randomR = uniformR
  random = drawing (fmap (1 -) . uniformDouble01M)

instance Random Float where
  randomR = uniformR
  random = drawing (fmap (1 -) . uniformFloat01M)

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

initStdGen :: MonadIO m => m StdGen
initStdGen = liftIO (fmap mkStdGen primEntropy)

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
randomIO = getStdRandom random

randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO = getStdRandom . randomR
