-- Days, and the Gregorian calendar carried back for ever.
module Chf.Calendar
  ( Day (..), addDays, diffDays, isLeapYear, toGregorian, fromGregorian, fromGregorianValid, gregorianMonthLength
  , showGregorian, toOrdinalDate, fromOrdinalDate, toWeekDate, fromWeekDate, DayOfWeek (..), dayOfWeek, padded, clamp
  ) where

import Chf.Base
import Chf.NormalForm

newtype Day = ModifiedJulianDay { toModifiedJulianDay :: Integer } deriving (Eq, Ord) deriving newtype (Enum, Ix)

instance Show Day where
  show = showGregorian

instance NFData Day where
  rnf = rwhnf

addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay day) = ModifiedJulianDay (day + count)

diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay one) (ModifiedJulianDay other) = one - other

isLeapYear :: Integer -> Bool
isLeapYear year = year `mod` 4 == 0 && (year `mod` 100 /= 0 || year `mod` 400 == 0)

clamp :: Ord a => a -> a -> a -> a
clamp low high = max low . min high

newYear :: Integer -> Day
newYear year =
  let past = year - 1 in ModifiedJulianDay (365 * past + past `div` 4 - past `div` 100 + past `div` 400 - 678575)

toOrdinalDate :: Day -> (Integer, Int)
toOrdinalDate day = (year, fromInteger (diffDays day (newYear year)) + 1)
  where year = until ((<= day) . newYear) (subtract 1) (diffDays day (newYear 1) * 400 `div` 146097 + 2)

fromOrdinalDate :: Integer -> Int -> Day
fromOrdinalDate year number = addDays (toInteger (clamp 1 (sum (monthLengths year)) number - 1)) (newYear year)

monthLengths :: Integer -> [Int]
monthLengths year = [31, if isLeapYear year then 29 else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

gregorianMonthLength :: Integer -> Int -> Int
gregorianMonthLength year month = monthLengths year !! (clamp 1 12 month - 1)

toGregorian :: Day -> (Integer, Int, Int)
toGregorian day = (year, length earlier, number - last earlier)
  where
    (year, number) = toOrdinalDate day
    earlier = takeWhile (< number) (scanl (+) 0 (monthLengths year))

fromGregorian :: Integer -> Int -> Int -> Day
fromGregorian year month day =
  fromOrdinalDate year
    (sum (take (clamp 1 12 month - 1) (monthLengths year)) + clamp 1 (gregorianMonthLength year month) day)

fromGregorianValid :: Integer -> Int -> Int -> Maybe Day
fromGregorianValid year month day = let date = fromGregorian year month day in
  if toGregorian date == (year, month, day) then Just date else Nothing

showGregorian :: Day -> String
showGregorian date = case toGregorian date of
  (year, month, day) -> padded 4 '0' year ++ '-' : padded 2 '0' month ++ '-' : padded 2 '0' day

padded :: Integral a => Int -> Char -> a -> String
padded width filler n =
  let digits = show (abs (toInteger n)) in ['-' | n < 0] ++ replicate (width - length digits) filler ++ digits

-- A week belongs to the year of its Thursday.
toWeekDate :: Day -> (Integer, Int, Int)
toWeekDate day = (year, (number + 6) `div` 7, weekday)
  where
    weekday = fromEnum (dayOfWeek day)
    (year, number) = toOrdinalDate (addDays (toInteger (4 - weekday)) day)

fromWeekDate :: Integer -> Int -> Int -> Day
fromWeekDate year week weekday = addDays (toInteger (7 * (clamp 1 weeks week - 1) + clamp 1 7 weekday - fourth)) anchor
  where
    anchor = fromGregorian year 1 4
    fourth = fromEnum (dayOfWeek anchor)
    (_, weeks, _) = toWeekDate (fromGregorian year 12 28)

data DayOfWeek = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday deriving (Eq, Ord, Show, Read)

-- The days go round, and count from 1.
instance Enum DayOfWeek where
  toEnum number = week !! ((number - 1) `mod` 7)
  fromEnum day = length (takeWhile (<= day) week)
  enumFromTo from to = from : if from == to then [] else enumFromTo (succ from) to
  enumFromThenTo from next to =
    from : if next == to then [to] else enumFromThenTo next (toEnum (2 * fromEnum next - fromEnum from)) to

week :: [DayOfWeek]
week = [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]

dayOfWeek :: Day -> DayOfWeek
dayOfWeek (ModifiedJulianDay day) = toEnum (fromInteger (day `mod` 7) + 3)
