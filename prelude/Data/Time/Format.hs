module Data.Time.Format
  ( FormatTime, formatTime, ParseTime, parseTimeM, parseTimeOrError, readSTime, readPTime, TimeLocale (..)
  , defaultTimeLocale, iso8601DateFormat, rfc822DateFormat
  ) where

import Chf.Base
import Chf.TimeFormatting
import Chf.TimeLocale
import Chf.TimeParsing
import Text.ParserCombinators.ReadP

readSTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadS t
readSTime allowsSpace locale = readP_to_S . readPTime allowsSpace locale

parsing :: ParseTime t => String -> (String -> r) -> (t -> r) -> Bool -> TimeLocale -> String -> String -> r
parsing function failed parsed allowsSpace locale format text =
  case [time | (time, rest) <- readSTime allowsSpace locale format text, null rest || allowsSpace && all isSpace rest] of
    [time] -> parsed time
    [] -> failed (function ++ ": no parse of " ++ show text)
    _ -> failed (function ++ ": multiple parses of " ++ show text)

parseTimeM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> String -> String -> m t
parseTimeM = parsing "parseTimeM" fail return

parseTimeOrError :: ParseTime t => Bool -> TimeLocale -> String -> String -> t
parseTimeOrError = parsing "parseTimeOrError" errorWithoutStackTrace id
