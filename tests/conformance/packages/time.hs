import Control.Concurrent
import Data.Fixed
import Data.Time
import Data.Time.Calendar.WeekDate
import Data.Time.Clock.POSIX
import Data.Time.Format.ISO8601
import GHC.Clock

main :: IO ()
main = do
  let time = posixSecondsToUTCTime 1709251199.25
      zoned = utcToZonedTime (minutesToTimeZone (-210)) time
      parse format = parseTimeM True defaultTimeLocale format :: String -> Maybe UTCTime
  print (time, zoned, addUTCTime 0.75 time, diffUTCTime time (UTCTime (fromGregorian 1999 12 31) 0), utctDayTime time)
  print (map toGregorian [ModifiedJulianDay n | n <- [-700000, 0, 51603]], fromGregorianValid 2023 2 29, addGregorianMonthsClip 1 (fromGregorian 2024 1 31))
  print (dayOfWeek (utctDay time), toWeekDate (fromGregorian 2021 1 3), [Saturday .. Monday], succ (fromGregorian 1 12 31))
  putStrLn (unwords [formatTime defaultTimeLocale ['%', letter] zoned | letter <- "YyCBbmdejGVUWuwAaHkIlMSpPqQzZsDFRTXxrc%"])
  putStrLn (formatTime defaultTimeLocale "%-d %_m %3q %6Q %^a %Ez %10B|%0Y %!" time ++ formatTime defaultTimeLocale " %h:%02M:%02S %Es" (3725.5 :: NominalDiffTime))
  print (iso8601Show time, iso8601Show zoned, iso8601ParseM "2020-01-02T03:04:05.5Z" :: Maybe UTCTime)
  print (parse "%F %T%Q %z" "2020-02-29 23:00:01.5 -0130", parse "%d %b %y %I%p" " 01 mar 69 12AM ", parse "%F" "2021-02-29", parse "%s" "86400")
  print (read "2020-01-02 03:04:05 UTC" :: UTCTime, read "2020-01-02" :: Day, 1 / 3 :: Milli, showFixed True (-2.50 :: Centi), 7.5 `mod'` 2 :: Double)
  (before, start) <- (,) <$> getCurrentTime <*> getMonotonicTime
  threadDelay 2000
  (after, end) <- (,) <$> getCurrentTime <*> getMonotonicTime
  print (diffUTCTime after before >= 0.002, end - start >= 0.002, utctDay after > fromGregorian 2020 1 1)
