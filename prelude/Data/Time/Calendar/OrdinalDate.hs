module Data.Time.Calendar.OrdinalDate
  ( toOrdinalDate, fromOrdinalDate, fromOrdinalDateValid, showOrdinalDate, isLeapYear, mondayStartWeek
  , sundayStartWeek
  ) where

import Chf.Base
import Chf.Calendar

fromOrdinalDateValid :: Integer -> Int -> Maybe Day
fromOrdinalDateValid year day = let date = fromOrdinalDate year day in if toOrdinalDate date == (year, day) then Just date else Nothing

showOrdinalDate :: Day -> String
showOrdinalDate date = case toOrdinalDate date of (year, day) -> padded 4 '0' year ++ '-' : padded 3 '0' day

mondayStartWeek, sundayStartWeek :: Day -> (Int, Int)
mondayStartWeek date = let day = fromEnum (dayOfWeek date) in ((snd (toOrdinalDate date) + 7 - day) `div` 7, day)
sundayStartWeek date = let day = fromEnum (dayOfWeek date) `mod` 7 in ((snd (toOrdinalDate date) + 6 - day) `div` 7, day)
