module Data.Time.Calendar.OrdinalDate
  ( toOrdinalDate, fromOrdinalDate, fromOrdinalDateValid, showOrdinalDate, isLeapYear, mondayStartWeek
  , sundayStartWeek, fromMondayStartWeek, fromMondayStartWeekValid, fromSundayStartWeek, fromSundayStartWeekValid
  ) where

import Chf.Base
import Chf.Calendar

fromOrdinalDateValid :: Integer -> Int -> Maybe Day
fromOrdinalDateValid year day = let date = fromOrdinalDate year day in
  if toOrdinalDate date == (year, day) then Just date else Nothing

showOrdinalDate :: Day -> String
showOrdinalDate date = case toOrdinalDate date of (year, day) -> padded 4 '0' year ++ '-' : padded 3 '0' day

mondayStartWeek, sundayStartWeek :: Day -> (Int, Int)
mondayStartWeek date = let day = fromEnum (dayOfWeek date) in ((snd (toOrdinalDate date) + 7 - day) `div` 7, day)
sundayStartWeek date =
  let day = fromEnum (dayOfWeek date) `mod` 7 in ((snd (toOrdinalDate date) + 6 - day) `div` 7, day)

fromMondayStartWeek, fromSundayStartWeek :: Integer -> Int -> Int -> Day
fromMondayStartWeek year week day = inWeekOf Monday year week (toInteger day - 1)
fromSundayStartWeek year week day = inWeekOf Sunday year week (toInteger day)

-- Week 1 begins on the year's first such weekday.
inWeekOf :: DayOfWeek -> Integer -> Int -> Integer -> Day
inWeekOf weekday year week days =
  addDays (7 * (toInteger week - 1) + days) (until ((== weekday) . dayOfWeek) succ (fromOrdinalDate year 1))

fromMondayStartWeekValid, fromSundayStartWeekValid :: Integer -> Int -> Int -> Maybe Day
fromMondayStartWeekValid = validWeek fromMondayStartWeek mondayStartWeek
fromSundayStartWeekValid = validWeek fromSundayStartWeek sundayStartWeek

validWeek :: (Integer -> Int -> Int -> Day) -> (Day -> (Int, Int)) -> Integer -> Int -> Int -> Maybe Day
validWeek build weekOf year week day = let date = build year week day in
  if fst (toOrdinalDate date) == year && weekOf date == (week, day) then Just date else Nothing
