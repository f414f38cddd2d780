module Chf.TimeLocale (TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat, abbreviation) where

import Chf.Base
import Chf.Time

data TimeLocale = TimeLocale
  { wDays :: [(String, String)], months :: [(String, String)], amPm :: (String, String)
  , dateTimeFmt :: String, dateFmt :: String, timeFmt :: String, time12Fmt :: String, knownTimeZones :: [TimeZone]
  } deriving (Eq, Ord, Show)

defaultTimeLocale :: TimeLocale
defaultTimeLocale = TimeLocale
  { wDays = named "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"
  , months = named "January February March April May June July August September October November December"
  , amPm = ("AM", "PM"), dateTimeFmt = "%a %b %e %H:%M:%S %Z %Y", dateFmt = "%m/%d/%y", timeFmt = "%H:%M:%S"
  , time12Fmt = "%I:%M:%S %p"
  , knownTimeZones = map (TimeZone 0 False) ["UT", "GMT"] ++ concat (zipWith american "ECMP" [-5, -6 ..])
  }
  where
    named names = [(name, take 3 name) | name <- words names]
    american letter hours =
      [TimeZone (60 * hours) False (letter : "ST"), TimeZone (60 * hours + 60) True (letter : "DT")]

iso8601DateFormat :: Maybe String -> String
iso8601DateFormat time = "%Y-%m-%d" ++ maybe "" ('T' :) time

rfc822DateFormat :: String
rfc822DateFormat = "%a, %_d %b %Y %H:%M:%S %Z"

-- The format that a letter stands for, if it is short for one.
abbreviation :: TimeLocale -> Char -> Maybe String
abbreviation locale letter = lookup letter
  [ ('c', dateTimeFmt locale), ('x', dateFmt locale), ('X', timeFmt locale), ('r', time12Fmt locale)
  , ('R', "%H:%M"), ('T', "%H:%M:%S"), ('D', "%m/%d/%y"), ('F', "%Y-%m-%d") ]
