module Chf.TimeFormatting (FormatTime, formatTime) where

import Chf.Base
import Chf.Calendar
import Chf.Time
import Chf.TimeLocale
import Data.Char (toLower, toUpper)
import Data.Fixed
import Data.Time.Calendar.OrdinalDate

-- What stands between the percent sign and the letter.
data Style = Style { locale :: TimeLocale, filler :: Maybe (Maybe Char), width :: Maybe Int, isAlternative :: Bool }

class FormatTime t where
  -- Nothing for a letter that means nothing for this type.
  field :: Style -> t -> Char -> Maybe String

formatTime :: FormatTime t => TimeLocale -> String -> t -> String
formatTime chosen format time = go format
  where
    go ('%' : afterSign)
      | (flags, afterFlags) <- span (`elem` "-_0^#") afterSign
      , (digits, afterWidth) <- span isDigit afterFlags
      , (marks, letter : rest) <- span (== 'E') afterWidth
      , let pads = [pad | flag <- flags, Just pad <- [lookup flag [('-', Nothing), ('_', Just ' '), ('0', Just '0')]]]
            style = Style chosen (foldl (const Just) Nothing pads)
              (if null digits then Nothing else Just (read digits)) (marks /= "")
            recase = if '^' `elem` flags then map toUpper else if '#' `elem` flags then map toLower else id
      = maybe "" recase (expand style letter) ++ go rest
    go (c : rest) = c : go rest
    go [] = []
    expand style letter = maybe (field style time letter) Just (lookup letter [('%', "%"), ('t', "\t"), ('n', "\n")])

-- With the width and the filler that hold unless the style says otherwise.
number :: Integral a => Style -> Int -> Maybe Char -> a -> Maybe String
number style usual usualFiller n = Just $ case maybe usualFiller id (filler style) of
  Just pad -> padded (maybe usual id (width style)) pad n
  Nothing | Nothing <- filler style, Just wanted <- width style -> padded wanted '0' n
          | otherwise -> padded 0 ' ' n

word :: Style -> String -> Maybe String
word style text =
  Just (maybe "" (replicate (maybe 0 id (width style) - length text)) (maybe (Just ' ') id (filler style)) ++ text)

composite :: FormatTime t => Style -> t -> String -> Char -> Maybe String
composite style time letters letter
  | letter `elem` letters =
      abbreviation (locale style) letter >>= \format -> word style (formatTime (locale style) format time)
  | otherwise = Nothing

orElse :: (Char -> Maybe String) -> (Char -> Maybe String) -> Char -> Maybe String
orElse first second letter = maybe (second letter) Just (first letter)

instance FormatTime Day where
  field style date letter = case letter of
    'Y' -> number style 4 Nothing year
    'y' -> two (year `mod` 100)
    'C' -> number style 2 Nothing (year `div` 100)
    'B' -> word style (fst monthName)
    'b' -> word style (snd monthName)
    'h' -> word style (snd monthName)
    'm' -> two (toInteger month)
    'd' -> two (toInteger day)
    'e' -> number style 2 (Just ' ') day
    'j' -> number style 3 (Just '0') (snd (toOrdinalDate date))
    'G' -> number style 4 Nothing weekYear
    'g' -> two (weekYear `mod` 100)
    'f' -> number style 2 Nothing (weekYear `div` 100)
    'V' -> two (toInteger week)
    'U' -> two (toInteger (fst (sundayStartWeek date)))
    'W' -> two (toInteger (fst (mondayStartWeek date)))
    _ -> (field style (dayOfWeek date) `orElse` composite style date "DFx") letter
    where
      (year, month, day) = toGregorian date
      (weekYear, week, _) = toWeekDate date
      monthName = months (locale style) !! (month - 1)
      two = number style 2 (Just '0')

instance FormatTime DayOfWeek where
  field style day letter = case letter of
    'u' -> number style 1 (Just '0') (fromEnum day)
    'w' -> number style 1 (Just '0') (fromEnum day `mod` 7)
    'A' -> word style (fst name)
    'a' -> word style (snd name)
    _ -> Nothing
    where name = wDays (locale style) !! (fromEnum day `mod` 7)

instance FormatTime TimeOfDay where
  field style time@(TimeOfDay hour minute second) letter = case letter of
    'H' -> two hour
    'k' -> number style 2 (Just ' ') hour
    'I' -> two clockHour
    'l' -> number style 2 (Just ' ') clockHour
    'M' -> two minute
    'S' -> two (floor second)
    'p' -> word style half
    'P' -> word style (map toLower half)
    _ -> (fraction style second `orElse` composite style time "RTXr") letter
    where
      two = number style 2 (Just '0') :: Int -> Maybe String
      clockHour = (hour - 1) `mod` 12 + 1
      half = (if hour < 12 then fst else snd) (amPm (locale style))

fraction :: Style -> Pico -> Char -> Maybe String
fraction style seconds letter = case letter of
  'q' -> Just (decimals style (Just '0') seconds)
  'Q' -> Just (dotted (decimals style Nothing seconds))
  _ -> Nothing

decimals :: Style -> Maybe Char -> Pico -> String
decimals style usualFiller (MkFixed picoseconds) = maybe digits (\pad -> take places (digits ++ repeat pad)) chosen
  where
    places = maybe 12 id (width style)
    digits = reverse (dropWhile (== '0') (reverse (take places (padded 12 '0' (picoseconds `mod` 10 ^ 12)))))
    chosen = maybe (maybe usualFiller (\_ -> Just '0') (width style)) id (filler style)

dotted :: String -> String
dotted digits = ['.' | not (null digits)] ++ digits

instance FormatTime TimeZone where
  field style zone letter = case letter of
    'Z' | not (null (timeZoneName zone)) -> word style (timeZoneName zone)
    _ | letter `elem` "zZ", (hours, minutes) <- splitAt 3 (timeZoneOffsetString zone) ->
      Just (hours ++ [':' | isAlternative style] ++ minutes)
    _ -> Nothing

instance FormatTime LocalTime where
  field style local@(LocalTime day time) = field style day `orElse` field style time `orElse` composite style local "c"

instance FormatTime ZonedTime where
  field style zoned 's' = number style 1 (Just '0') (floor (utcTimeToPOSIXSeconds (zonedTimeToUTC zoned)) :: Integer)
  field style zoned@(ZonedTime local zone) letter =
    (composite style zoned "c" `orElse` field style local `orElse` field style zone) letter

instance FormatTime UTCTime where
  field style = field style . utcToZonedTime utc

instance FormatTime NominalDiffTime where
  field style (NominalDiffTime seconds) = field style (DiffTime seconds)

instance FormatTime DiffTime where
  field style (DiffTime seconds) letter = case letter of
    's' | isAlternative style -> Just (['-' | seconds < 0] ++ show (abs (whole 1)) ++ decimalPart)
    'S' | isAlternative style -> fmap (++ decimalPart) (number style { width = Nothing } 2 Nothing (whole 1 `rem` 60))
    _ -> lookup letter counts >>= \(usual, count) -> number style usual Nothing count
    where
      whole unit = truncate seconds `quot` unit :: Integer
      decimalPart = dotted (decimals style Nothing (abs seconds))
      counts =
        [ ('w', (1, whole 604800)), ('d', (1, whole 86400)), ('D', (1, whole 86400 `rem` 7)), ('h', (1, whole 3600))
        , ('H', (2, whole 3600 `rem` 24)), ('m', (1, whole 60)), ('M', (2, whole 60 `rem` 60)), ('s', (1, whole 1))
        , ('S', (2, whole 1 `rem` 60)) ]
