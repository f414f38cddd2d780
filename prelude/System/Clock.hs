module System.Clock
  ( Clock (..), TimeSpec (..), getTime, getRes, fromNanoSecs, toNanoSecs, timeSpecAsNanoSecs, diffTimeSpec
  , normalize, s2ns
  ) where

import Chf.Base
import Data.Int

data Clock
  = Monotonic | Realtime | ProcessCPUTime | ThreadCPUTime | MonotonicRaw | Boottime | MonotonicCoarse | RealtimeCoarse
  deriving (Eq, Enum, Read, Show)

data TimeSpec = TimeSpec { sec :: !Int64, nsec :: !Int64 } deriving (Read, Show)

getTime, getRes :: Clock -> IO TimeSpec
getTime clock = fmap (fromNanoSecs . toInteger) $ case clock of
  Realtime -> primNow True
  RealtimeCoarse -> primNow True
  ProcessCPUTime -> fmap (* 1000) primClock
  ThreadCPUTime -> fmap (* 1000) primClock
  _ -> primNow False
getRes _ = return 1

s2ns :: Num a => a
s2ns = 1000000000

fromNanoSecs :: Integer -> TimeSpec
fromNanoSecs count = case count `divMod` s2ns of (seconds, rest) -> TimeSpec (fromInteger seconds) (fromInteger rest)

toNanoSecs, timeSpecAsNanoSecs :: TimeSpec -> Integer
toNanoSecs (TimeSpec seconds rest) = toInteger seconds * s2ns + toInteger rest
timeSpecAsNanoSecs = toNanoSecs

normalize :: TimeSpec -> TimeSpec
normalize = fromNanoSecs . toNanoSecs

diffTimeSpec :: TimeSpec -> TimeSpec -> TimeSpec
diffTimeSpec one other = abs (one - other)

combining :: (Integer -> Integer -> Integer) -> TimeSpec -> TimeSpec -> TimeSpec
combining f one other = fromNanoSecs (f (toNanoSecs one) (toNanoSecs other))

instance Eq TimeSpec where
  one == other = toNanoSecs one == toNanoSecs other

instance Ord TimeSpec where
  compare one other = compare (toNanoSecs one) (toNanoSecs other)

instance Bounded TimeSpec where
  minBound = TimeSpec minBound 0
  maxBound = TimeSpec maxBound (s2ns - 1)

instance Num TimeSpec where
  (+) = combining (+)
  (-) = combining (-)
  (*) = combining (*)
  abs = fromNanoSecs . abs . toNanoSecs
  signum = fromNanoSecs . signum . toNanoSecs
  fromInteger = fromNanoSecs

instance Enum TimeSpec where
  succ = (+ 1)
  pred = subtract 1
  toEnum = fromIntegral
  fromEnum = fromInteger . toNanoSecs

instance Real TimeSpec where
  toRational = fromInteger . toNanoSecs

instance Integral TimeSpec where
  toInteger = toNanoSecs
  quotRem one other = (combining quot one other, combining rem one other)
  divMod one other = (combining div one other, combining mod one other)
