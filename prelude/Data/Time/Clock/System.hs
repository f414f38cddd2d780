module Data.Time.Clock.System
  ( SystemTime (..), getSystemTime, systemToUTCTime, utcToSystemTime, truncateSystemTimeLeapSecond, systemEpochDay
  ) where

import Chf.Base
import Chf.Calendar
import Chf.Time
import Data.Int
import Data.Word

data SystemTime = MkSystemTime { systemSeconds :: !Int64, systemNanoseconds :: !Word32 } deriving (Eq, Ord, Show)

fromNanoseconds :: Integer -> SystemTime
fromNanoseconds count =
  case count `divMod` 1000000000 of (seconds, rest) -> MkSystemTime (fromInteger seconds) (fromInteger rest)

getSystemTime :: IO SystemTime
getSystemTime = fmap (fromNanoseconds . toInteger) (primNow True)

systemToUTCTime :: SystemTime -> UTCTime
systemToUTCTime (MkSystemTime seconds rest) = case posixSecondsToUTCTime (fromIntegral seconds) of
  UTCTime day time -> UTCTime day (time + fromIntegral rest * 1e-9)

utcToSystemTime :: UTCTime -> SystemTime
utcToSystemTime = fromNanoseconds . floor . (* 1e9) . utcTimeToPOSIXSeconds

truncateSystemTimeLeapSecond :: SystemTime -> SystemTime
truncateSystemTimeLeapSecond (MkSystemTime seconds rest) = MkSystemTime seconds (min 999999999 rest)

systemEpochDay :: Day
systemEpochDay = utctDay (posixSecondsToUTCTime 0)
