-- Generators and distributions, which draw as those of random 1.2.1 do.
module Chf.Random
  ( RandomGen (..), StdGen, mkStdGen, StatefulGen (..), drawing, Drawing (..), Uniform (..), UniformRange (..)
  , uniformDouble01M, uniformFloat01M
  ) where

import Chf.Base
import Chf.NormalForm
import Chf.SplitMix
import Data.Bits
import Data.Int
import Data.Word
import Numeric.Natural

class RandomGen g where
  next :: g -> (Int, g)
  genWord8 :: g -> (Word8, g)
  genWord16 :: g -> (Word16, g)
  genWord32 :: g -> (Word32, g)
  genWord64 :: g -> (Word64, g)
  genWord32R :: Word32 -> g -> (Word32, g)
  genWord64R :: Word64 -> g -> (Word64, g)
  genRange :: g -> (Int, Int)
  split :: g -> (g, g)
  next g = drawing (uniformRM (genRange g)) g
  genWord8 = narrowed . genWord32
  genWord16 = narrowed . genWord32
  genWord32 = wordFromNext
  genWord64 = drawing $ \g -> do
    low <- uniformWord32 g
    high <- uniformWord32 g
    return (shiftL (fromIntegral high) 32 .|. fromIntegral low)
  genWord32R most = drawing (byMultiplying most)
  genWord64R most = drawing (byMasking most . uniformWord64)
  genRange _ = (minBound, maxBound)

narrowed :: (Integral a, Num b) => (a, g) -> (b, g)
narrowed (word, g) = (fromIntegral word, g)

-- For a generator that has only `next`: draws a thousand times the range, so that the bias is small.
wordFromNext :: RandomGen g => g -> (Word32, g)
wordFromNext start = go 1 0 start
  where
    (low, high) = genRange start
    base = toInteger high - toInteger low + 1
    go reach drawn g
      | reach >= 1000 * 0x100000000 = (fromInteger drawn, g)
      | otherwise = case next g of (x, later) -> go (reach * base) (drawn * base + toInteger x - toInteger low) later

newtype StdGen = StdGen { unStdGen :: SMGen } deriving (Eq, Show)

instance NFData StdGen where
  rnf = rwhnf

instance RandomGen StdGen where
  next = narrowed . genWord64
  genWord32 = narrowed . genWord64
  genWord64 (StdGen g) = case nextWord g of (word, later) -> (word, StdGen later)
  split (StdGen g) = case splitGenerator g of (one, other) -> (StdGen one, StdGen other)

mkStdGen :: Int -> StdGen
mkStdGen = StdGen . seeded . fromIntegral

class Monad m => StatefulGen g m where
  uniformWord8 :: g -> m Word8
  uniformWord16 :: g -> m Word16
  uniformWord32 :: g -> m Word32
  uniformWord64 :: g -> m Word64
  uniformWord32R :: Word32 -> g -> m Word32
  uniformWord64R :: Word64 -> g -> m Word64
  uniformWord8 = fmap fromIntegral . uniformWord32
  uniformWord16 = fmap fromIntegral . uniformWord32
  uniformWord32 = fmap fromIntegral . uniformWord64
  uniformWord64 g =
    liftA2 (\low high -> shiftL (fromIntegral high) 32 .|. fromIntegral low) (uniformWord32 g) (uniformWord32 g)
  uniformWord32R = byMultiplying
  uniformWord64R most = byMasking most . uniformWord64

-- A pure generator as a stateful one.
newtype Drawing g a = Drawing (g -> (a, g))

data Threaded = Threaded

drawing :: (Threaded -> Drawing g a) -> g -> (a, g)
drawing draw = case draw Threaded of Drawing run -> run

instance Functor (Drawing g) where
  fmap f action = action >>= pure . f

instance Applicative (Drawing g) where
  pure x = Drawing (\g -> (x, g))
  first <*> second = first >>= \f -> fmap f second

instance Monad (Drawing g) where
  Drawing run >>= next = Drawing (\g -> case run g of (x, later) -> drawing (\_ -> next x) later)

instance RandomGen g => StatefulGen Threaded (Drawing g) where
  uniformWord8 _ = Drawing genWord8
  uniformWord16 _ = Drawing genWord16
  uniformWord32 _ = Drawing genWord32
  uniformWord64 _ = Drawing genWord64
  uniformWord32R most _ = Drawing (genWord32R most)
  uniformWord64R most _ = Drawing (genWord64R most)

class Uniform a where
  uniformM :: StatefulGen g m => g -> m a

class UniformRange a where
  uniformRM :: StatefulGen g m => (a, a) -> g -> m a

-- Up to a bound, by keeping as many bits as it has and trying again above it.
byMasking :: (Monad m, FiniteBits w, Num w, Ord w) => w -> m w -> m w
byMasking most draw = go
  where
    !mask = shiftR (complement 0) (countLeadingZeros (most .|. 1))
    go = draw >>= \word -> let !kept = word .&. mask in if kept > most then go else return kept

-- Up to a bound, by Lemire's method.
byMultiplying :: StatefulGen g m => Word32 -> g -> m Word32
byMultiplying most g = if most == maxBound then uniformWord32 g else go
  where
    count = most + 1
    go = uniformWord32 g >>= \word ->
      let !wide = fromIntegral word * fromIntegral count :: Word64
      in if fromIntegral wide < negate count `mod` count then go else return $! fromIntegral (shiftR wide 32)

-- The draw is given the distance between the ends, which come in either order.
between :: (Monad m, Integral a, Integral w) => (w -> m w) -> (a, a) -> m a
between upTo (one, other) =
  upTo (fromIntegral (max one other) - fromIntegral low) >>= \offset -> return $! low + fromIntegral offset
  where low = min one other

masked :: (Monad m, Integral a, Integral w, FiniteBits w) => m w -> (a, a) -> m a
masked draw range@(one, other) = if one == other then return one else between (`byMasking` draw) range

instance Uniform Int where
  uniformM = fmap fromIntegral . uniformWord64

instance UniformRange Int where
  uniformRM range g = masked (uniformWord64 g) range

instance Uniform Int8 where
  uniformM = fmap fromIntegral . uniformWord8

instance UniformRange Int8 where
  uniformRM range g = masked (uniformWord8 g) range

instance Uniform Int16 where
  uniformM = fmap fromIntegral . uniformWord16

instance UniformRange Int16 where
  uniformRM range g = masked (uniformWord16 g) range

instance Uniform Int32 where
  uniformM = fmap fromIntegral . uniformWord32

instance UniformRange Int32 where
  uniformRM range g = masked (uniformWord32 g) range

instance Uniform Int64 where
  uniformM = fmap fromIntegral . uniformWord64

instance UniformRange Int64 where
  uniformRM range g = masked (uniformWord64 g) range

instance Uniform Word where
  uniformM = fmap fromIntegral . uniformWord64

instance UniformRange Word where
  uniformRM range g = masked (uniformWord64 g) range

instance Uniform Word8 where
  uniformM = fmap fromIntegral . uniformWord8

instance UniformRange Word8 where
  uniformRM range g = between (`byMultiplying` g) range

instance Uniform Word16 where
  uniformM = fmap fromIntegral . uniformWord16

instance UniformRange Word16 where
  uniformRM range g = between (`byMultiplying` g) range

instance Uniform Word32 where
  uniformM = fmap fromIntegral . uniformWord32

instance UniformRange Word32 where
  uniformRM range g = between (`byMultiplying` g) range

instance Uniform Word64 where
  uniformM = fmap fromIntegral . uniformWord64

instance UniformRange Word64 where
  uniformRM range g = masked (uniformWord64 g) range

instance UniformRange Integer where
  uniformRM range@(one, other) g = if one == other then return one else between upTo range
    where
      upTo most
        | most <= toInteger (maxBound :: Word64) = fmap toInteger (byMasking (fromInteger most) (uniformWord64 g))
        | otherwise = below (most + 1) (length (takeWhile (> 0) (iterate (`shiftR` 64) (most + 1))))
      below count words' = do
        drawn <- foldr (\_ earlier -> liftA2 (\done word -> shiftL done 64 .|. toInteger word) earlier (uniformWord64 g))
          (return 0) [1 .. words']
        let (scaled, spare) = (drawn * count) `divMod` bit (64 * words')
        if spare < (bit (64 * words') - count) `rem` count then below count words' else return scaled

instance UniformRange Natural where
  uniformRM (one, other) = fmap fromInteger . uniformRM (toInteger one, toInteger other)

instance Uniform Char where
  uniformM = uniformRM (minBound, maxBound)

instance UniformRange Char where
  uniformRM (one, other) g = fmap chr (between (`byMultiplying` g) (ord one, ord other))

instance Uniform () where
  uniformM _ = return ()

instance UniformRange () where
  uniformRM _ = uniformM

instance Uniform Bool where
  uniformM = fmap odd . uniformWord8

instance UniformRange Bool where
  uniformRM (one, other) g = if one == other then return one else uniformM g

instance UniformRange Double where
  uniformRM range = interpolated range . uniformDouble01M

instance UniformRange Float where
  uniformRM range = interpolated range . uniformFloat01M

interpolated :: (Monad m, RealFloat a) => (a, a) -> m a -> m a
interpolated (one, other) draw
  | one == other = return one
  | isInfinite one || isInfinite other = return $! one + other
  | otherwise = fmap (\weight -> weight * one + (1 - weight) * other) draw

uniformDouble01M :: StatefulGen g m => g -> m Double
uniformDouble01M = fmap (\word -> fromIntegral word / 18446744073709551615) . uniformWord64

uniformFloat01M :: StatefulGen g m => g -> m Float
uniformFloat01M = fmap (\word -> fromIntegral word / 4294967295) . uniformWord32

instance (Uniform a, Uniform b) => Uniform (a, b) where
  uniformM g = (,) <$> uniformM g <*> uniformM g

instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where
  uniformM g = (,,) <$> uniformM g <*> uniformM g <*> uniformM g

instance (Uniform a, Uniform b, Uniform c, Uniform d) => Uniform (a, b, c, d) where
  uniformM g = (,,,) <$> uniformM g <*> uniformM g <*> uniformM g <*> uniformM g
