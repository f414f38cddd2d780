module Data.Time.Calendar.WeekDate
  ( toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate
  ) where

import Chf.Base
import Chf.Calendar

fromWeekDateValid :: Integer -> Int -> Int -> Maybe Day
fromWeekDateValid year week day = let date = fromWeekDate year week day in
  if toWeekDate date == (year, week, day) then Just date else Nothing

showWeekDate :: Day -> String
showWeekDate date =
  case toWeekDate date of (year, week, day) -> padded 4 '0' year ++ "-W" ++ padded 2 '0' week ++ '-' : show day
