-- Instants, lengths of time, and times of day in a zone. No day has a leap second.
module Chf.Time
  ( DiffTime (..), NominalDiffTime (..), UTCTime (..), addUTCTime, diffUTCTime, posixSecondsToUTCTime
  , utcTimeToPOSIXSeconds
  , TimeZone (..), utc, timeZoneOffsetString, TimeOfDay (..), timeToTimeOfDay, timeOfDayToTime
  , LocalTime (..), utcToLocalTime, localTimeToUTC, ZonedTime (..), utcToZonedTime, zonedTimeToUTC
  ) where

import Chf.Base
import Chf.Calendar
import Chf.NormalForm
import Data.Fixed

newtype DiffTime = DiffTime Pico deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)

newtype NominalDiffTime = NominalDiffTime Pico deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)

instance Show DiffTime where
  show (DiffTime seconds) = showFixed True seconds ++ "s"

instance Show NominalDiffTime where
  show (NominalDiffTime seconds) = show (DiffTime seconds)

data UTCTime = UTCTime { utctDay :: Day, utctDayTime :: DiffTime } deriving (Eq, Ord)

instance Show UTCTime where
  show = show . utcToZonedTime utc

instance NFData UTCTime where
  rnf (UTCTime !_ !_) = ()

epoch :: Day
epoch = ModifiedJulianDay 40587

picosecondsInDay :: Integer
picosecondsInDay = 86400000000000000

posixSecondsToUTCTime :: NominalDiffTime -> UTCTime
posixSecondsToUTCTime (NominalDiffTime (MkFixed picoseconds)) = case picoseconds `divMod` picosecondsInDay of
  (days, rest) -> UTCTime (addDays days epoch) (DiffTime (MkFixed rest))

utcTimeToPOSIXSeconds :: UTCTime -> NominalDiffTime
utcTimeToPOSIXSeconds (UTCTime day (DiffTime (MkFixed rest))) =
  NominalDiffTime (MkFixed (diffDays day epoch * picosecondsInDay + min picosecondsInDay rest))

addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime later time = posixSecondsToUTCTime (later + utcTimeToPOSIXSeconds time)

diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime one other = utcTimeToPOSIXSeconds one - utcTimeToPOSIXSeconds other

data TimeZone = TimeZone { timeZoneMinutes :: Int, timeZoneSummerOnly :: Bool, timeZoneName :: String }
  deriving (Eq, Ord)

instance Show TimeZone where
  show zone = if null (timeZoneName zone) then timeZoneOffsetString zone else timeZoneName zone

instance NFData TimeZone where
  rnf (TimeZone !_ !_ name) = whenEvaluated name ()

utc :: TimeZone
utc = TimeZone 0 False "UTC"

timeZoneOffsetString :: TimeZone -> String
timeZoneOffsetString (TimeZone minutes _ _) =
  (if minutes < 0 then '-' else '+') : padded 4 '0' (abs minutes `div` 60 * 100 + abs minutes `mod` 60)

data TimeOfDay = TimeOfDay { todHour :: Int, todMin :: Int, todSec :: Pico } deriving (Eq, Ord)

instance Show TimeOfDay where
  show (TimeOfDay hour minute second) =
    padded 2 '0' hour ++ ':' : padded 2 '0' minute ++ ':' : ['0' | 0 <= second, second < 10] ++ showFixed True second

instance NFData TimeOfDay where
  rnf (TimeOfDay !_ !_ !_) = ()

timeToTimeOfDay :: DiffTime -> TimeOfDay
timeToTimeOfDay (DiffTime seconds)
  | seconds >= 86400 = TimeOfDay 23 59 (seconds - 86340)
  | otherwise = case divMod' seconds 60 of (minutes, second) -> TimeOfDay (minutes `div` 60) (minutes `mod` 60) second

timeOfDayToTime :: TimeOfDay -> DiffTime
timeOfDayToTime (TimeOfDay hour minute second) = DiffTime (second + fromIntegral (60 * (minute + 60 * hour)))

data LocalTime = LocalTime { localDay :: Day, localTimeOfDay :: TimeOfDay } deriving (Eq, Ord)

instance Show LocalTime where
  show (LocalTime day time) = show day ++ ' ' : show time

instance NFData LocalTime where
  rnf (LocalTime !_ time) = rnf time

afterMinutes :: Int -> LocalTime -> LocalTime
afterMinutes count (LocalTime day (TimeOfDay hour minute second)) = case (60 * hour + minute + count) `divMod` 1440 of
  (days, minutes) -> LocalTime (addDays (toInteger days) day) (TimeOfDay (minutes `div` 60) (minutes `mod` 60) second)

utcToLocalTime :: TimeZone -> UTCTime -> LocalTime
utcToLocalTime zone (UTCTime day time) = afterMinutes (timeZoneMinutes zone) (LocalTime day (timeToTimeOfDay time))

localTimeToUTC :: TimeZone -> LocalTime -> UTCTime
localTimeToUTC zone local = case afterMinutes (negate (timeZoneMinutes zone)) local of
  LocalTime day time -> UTCTime day (timeOfDayToTime time)

data ZonedTime = ZonedTime { zonedTimeToLocalTime :: LocalTime, zonedTimeZone :: TimeZone }

instance Show ZonedTime where
  show (ZonedTime local zone) = show local ++ ' ' : show zone

instance NFData ZonedTime where
  rnf (ZonedTime local zone) = rnf local `seq` rnf zone

utcToZonedTime :: TimeZone -> UTCTime -> ZonedTime
utcToZonedTime zone time = ZonedTime (utcToLocalTime zone time) zone

zonedTimeToUTC :: ZonedTime -> UTCTime
zonedTimeToUTC (ZonedTime local zone) = localTimeToUTC zone local
