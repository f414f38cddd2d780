module Data.Time.Calendar
  ( Day (..), addDays, diffDays, toGregorian, fromGregorian, fromGregorianValid, showGregorian
  , gregorianMonthLength, isLeapYear, DayOfWeek (..), dayOfWeek, addGregorianMonthsClip, addGregorianMonthsRollOver
  , addGregorianYearsClip, addGregorianYearsRollOver
  ) where

import Chf.Base
import Chf.Calendar
import Chf.TimeParsing ()

addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver :: Integer -> Day -> Day
addGregorianMonthsClip = afterMonths fromGregorian
addGregorianMonthsRollOver = afterMonths (\year month day -> addDays (toInteger day - 1) (fromGregorian year month 1))
addGregorianYearsClip = addGregorianMonthsClip . (* 12)
addGregorianYearsRollOver = addGregorianMonthsRollOver . (* 12)

afterMonths :: (Integer -> Int -> Int -> Day) -> Integer -> Day -> Day
afterMonths build count date = build (year + years) (fromInteger months + 1) day
  where
    (year, month, day) = toGregorian date
    (years, months) = (toInteger month - 1 + count) `divMod` 12
