module Data.Time.LocalTime
  ( TimeZone (..), timeZoneOffsetString, minutesToTimeZone, hoursToTimeZone, utc, getTimeZone, getCurrentTimeZone
  , TimeOfDay (..), midnight, midday, makeTimeOfDayValid, timeToTimeOfDay, timeOfDayToTime, pastMidnight
  , sinceMidnight, timeToDaysAndTimeOfDay, daysAndTimeOfDayToTime, dayFractionToTimeOfDay, timeOfDayToDayFraction
  , utcToLocalTimeOfDay, localToUTCTimeOfDay, LocalTime (..), addLocalTime, diffLocalTime, utcToLocalTime
  , localTimeToUTC, ZonedTime (..), utcToZonedTime, zonedTimeToUTC, getZonedTime, utcToLocalZonedTime
  ) where

import Chf.Base
import Chf.Time
import Data.Fixed
import Data.Time.Clock

minutesToTimeZone, hoursToTimeZone :: Int -> TimeZone
minutesToTimeZone minutes = TimeZone minutes False ""
hoursToTimeZone = minutesToTimeZone . (* 60)

getTimeZone :: UTCTime -> IO TimeZone
getTimeZone time = primTimeZone (floor (utcTimeToPOSIXSeconds time)) >>= \(seconds, (isSummer, name)) ->
  return (TimeZone (seconds `div` 60) isSummer name)

getCurrentTimeZone :: IO TimeZone
getCurrentTimeZone = getCurrentTime >>= getTimeZone

getZonedTime :: IO ZonedTime
getZonedTime = getCurrentTime >>= utcToLocalZonedTime

utcToLocalZonedTime :: UTCTime -> IO ZonedTime
utcToLocalZonedTime time = fmap (`utcToZonedTime` time) (getTimeZone time)

midnight, midday :: TimeOfDay
midnight = TimeOfDay 0 0 0
midday = TimeOfDay 12 0 0

makeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
makeTimeOfDayValid hour minute second
  | inRange (0, 23) hour && inRange (0, 59) minute && 0 <= second && second < 61 = Just (TimeOfDay hour minute second)
  | otherwise = Nothing

pastMidnight :: DiffTime -> TimeOfDay
pastMidnight = timeToTimeOfDay

sinceMidnight :: TimeOfDay -> DiffTime
sinceMidnight = timeOfDayToTime

timeToDaysAndTimeOfDay :: NominalDiffTime -> (Integer, TimeOfDay)
timeToDaysAndTimeOfDay time = fmap (timeToTimeOfDay . realToFrac) (divMod' time nominalDay)

daysAndTimeOfDayToTime :: Integer -> TimeOfDay -> NominalDiffTime
daysAndTimeOfDayToTime days time = fromInteger days * nominalDay + realToFrac (timeOfDayToTime time)

dayFractionToTimeOfDay :: Rational -> TimeOfDay
dayFractionToTimeOfDay = timeToTimeOfDay . fromRational . (* 86400)

timeOfDayToDayFraction :: TimeOfDay -> Rational
timeOfDayToDayFraction = (/ 86400) . toRational . timeOfDayToTime

utcToLocalTimeOfDay, localToUTCTimeOfDay :: TimeZone -> TimeOfDay -> (Integer, TimeOfDay)
utcToLocalTimeOfDay zone (TimeOfDay hour minute second) =
  case (60 * hour + minute + timeZoneMinutes zone) `divMod` 1440 of
  (days, minutes) -> (toInteger days, TimeOfDay (minutes `div` 60) (minutes `mod` 60) second)
localToUTCTimeOfDay = utcToLocalTimeOfDay . minutesToTimeZone . negate . timeZoneMinutes

addLocalTime :: NominalDiffTime -> LocalTime -> LocalTime
addLocalTime later = utcToLocalTime utc . addUTCTime later . localTimeToUTC utc

diffLocalTime :: LocalTime -> LocalTime -> NominalDiffTime
diffLocalTime one other = diffUTCTime (localTimeToUTC utc one) (localTimeToUTC utc other)
