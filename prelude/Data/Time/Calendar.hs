module Data.Time.Calendar
  ( Day (..), addDays, diffDays, toGregorian, fromGregorian, fromGregorianValid, showGregorian
  , gregorianMonthLength, isLeapYear, DayOfWeek (..), dayOfWeek, addGregorianMonthsClip, addGregorianMonthsRollOver
  , addGregorianYearsClip, addGregorianYearsRollOver, CalendarDiffDays (..), calendarDay, calendarWeek
  , calendarMonth, calendarYear, scaleCalendarDiffDays, addGregorianDurationClip, addGregorianDurationRollOver
  , diffGregorianDurationClip, diffGregorianDurationRollOver
  ) where

import Chf.Base
import Chf.Calendar
import Chf.TimeParsing ()

addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver ::
  Integer -> Day -> Day
addGregorianMonthsClip = afterMonths fromGregorian
addGregorianMonthsRollOver = afterMonths (\year month day -> addDays (toInteger day - 1) (fromGregorian year month 1))
addGregorianYearsClip = addGregorianMonthsClip . (* 12)
addGregorianYearsRollOver = addGregorianMonthsRollOver . (* 12)

afterMonths :: (Integer -> Int -> Int -> Day) -> Integer -> Day -> Day
afterMonths build count date = build (year + years) (fromInteger months + 1) day
  where
    (year, month, day) = toGregorian date
    (years, months) = (toInteger month - 1 + count) `divMod` 12

data CalendarDiffDays = CalendarDiffDays { cdMonths :: Integer, cdDays :: Integer } deriving (Eq)

instance Show CalendarDiffDays where
  show (CalendarDiffDays months days) = 'P' : show months ++ 'M' : show days ++ "D"

instance Semigroup CalendarDiffDays where
  CalendarDiffDays a b <> CalendarDiffDays c d = CalendarDiffDays (a + c) (b + d)

instance Monoid CalendarDiffDays where
  mempty = CalendarDiffDays 0 0

calendarDay, calendarWeek, calendarMonth, calendarYear :: CalendarDiffDays
calendarDay = CalendarDiffDays 0 1
calendarWeek = CalendarDiffDays 0 7
calendarMonth = CalendarDiffDays 1 0
calendarYear = CalendarDiffDays 12 0

scaleCalendarDiffDays :: Integer -> CalendarDiffDays -> CalendarDiffDays
scaleCalendarDiffDays factor (CalendarDiffDays months days) = CalendarDiffDays (factor * months) (factor * days)

addGregorianDurationClip, addGregorianDurationRollOver :: CalendarDiffDays -> Day -> Day
addGregorianDurationClip (CalendarDiffDays months days) = addDays days . addGregorianMonthsClip months
addGregorianDurationRollOver (CalendarDiffDays months days) = addDays days . addGregorianMonthsRollOver months

diffGregorianDurationClip, diffGregorianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffGregorianDurationClip = duration addGregorianMonthsClip
diffGregorianDurationRollOver = duration addGregorianMonthsRollOver

-- The whole months from the start to the end, and the days that are left.
duration :: (Integer -> Day -> Day) -> Day -> Day -> CalendarDiffDays
duration addMonths end start = CalendarDiffDays months (diffDays end (addMonths months start))
  where
    ((endYear, endMonth, endDay), (year, month, day)) = (toGregorian end, toGregorian start)
    apart = 12 * (endYear - year) + toInteger (endMonth - month)
    months
      | end >= start = if endDay < day then apart - 1 else apart
      | otherwise = if endDay > day then apart + 1 else apart
