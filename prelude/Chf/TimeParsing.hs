module Chf.TimeParsing (ParseTime, readPTime) where

import Chf.Base
import Chf.Calendar
import Chf.Time
import Chf.TimeLocale
import Data.Char (toUpper)
import Data.Fixed
import Text.ParserCombinators.ReadP

-- What each letter of the format has matched, the last first.
type Fields = [(Char, String)]

class ParseTime t where
  fromFields :: TimeLocale -> Fields -> Maybe t

-- The flag allows white space before it.
readPTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadP t
readPTime allowsSpace locale format =
  when allowsSpace skipSpaces >> fieldsOf locale format >>= maybe pfail return . fromFields locale . reverse

fieldsOf :: TimeLocale -> String -> ReadP Fields
fieldsOf locale format = case format of
  '%' : rest | (flags, letter : after) <- span (`elem` "-_0^#E") rest ->
    liftA2 (++) (directive flags letter) (fieldsOf locale after)
  c : rest | isSpace c -> satisfy isSpace >> when (not (any isSpace (take 1 rest))) skipSpaces >> fieldsOf locale rest
           | otherwise -> anyCase [c] >> fieldsOf locale rest
  [] -> return []
  where
    directive flags letter
      | Just longer <- abbreviation locale letter = fieldsOf locale longer
      | Just c <- lookup letter [('%', '%'), ('t', '\t'), ('n', '\n')] = [] <$ char c
      | otherwise = fmap (\text -> [(letter, text)]) (matcher flags letter)
    matcher flags letter
      | letter `elem` "YGs" = liftA2 (++) (option "" (string "-")) (if '0' `elem` flags then digits 4 else year)
      | letter `elem` "Bbh" = named (map (if letter == 'B' then fst else snd) (months locale))
      | letter `elem` "Aa" = named (map (if letter == 'A' then fst else snd) (wDays locale))
      | letter `elem` "Pp" = named [fst (amPm locale), snd (amPm locale)]
      | letter == 'q' = digits 12
      | letter == 'Q' = (char '.' >> munch isDigit) <++ return ""
      | letter == 'z' = offset
      | letter == 'Z' = munch1 isAlpha <++ offset <++ return ""
      | letter `notElem` "CymdejgVuwUWHkIlMS" = pfail
      | '-' `elem` flags = munch1 isDigit
      | '_' `elem` flags || letter `elem` "ekl" = skipSpaces >> many1 (satisfy isDigit)
      | otherwise = digits (if letter == 'j' then 3 else if letter `elem` "uw" then 1 else 2)
    year = skipSpaces >> many1 (satisfy isDigit)
    digits wanted = count wanted (satisfy isDigit)
    named names = choice [show number <$ anyCase name | (number, name) <- zip [1 :: Int ..] names]
    offset = sequence [count 1 (satisfy (`elem` "+-")), digits 2 <* optional (char ':'), digits 2] >>= return . concat
    anyCase = mapM (\c -> satisfy ((== toUpper c) . toUpper))

numberFor :: Num a => String -> Fields -> Maybe a
numberFor letters fields =
  foldr (const . Just) Nothing [fromInteger (read text) | (letter, text) <- fields, letter `elem` letters]

withDefault :: Num a => a -> String -> Fields -> a
withDefault absent letters = maybe absent id . numberFor letters

instance ParseTime Day where
  fromFields _ fields
    | Just day <- numberFor "j" fields = valid (fromOrdinalDate year day) ((== (year, day)) . toOrdinalDate)
    | Just week <- numberFor "V" fields = Just (fromWeekDate year week (withDefault 4 "u" fields))
    | otherwise = fromGregorianValid year (withDefault 1 "mBbh" fields) (withDefault 1 "de" fields)
    where
      valid date holds = if holds date then Just date else Nothing
      short = withDefault 70 "yg" fields
      year = withDefault (100 * withDefault (if short < 69 then 20 else 19) "C" fields + short) "YG" fields

instance ParseTime TimeOfDay where
  fromFields _ fields
    | hour < 24 && minute < 60 && second < 61 =
        Just (TimeOfDay (maybe hour (\half -> hour `mod` 12 + 12 * (half - 1)) (numberFor "Pp" fields)) minute second)
    | otherwise = Nothing
    where
      (hour, minute) = (withDefault 0 "HkIl" fields, withDefault 0 "M" fields)
      second = withDefault 0 "S" fields + partOfSecond fields

partOfSecond :: Fields -> Pico
partOfSecond fields =
  MkFixed (read (take 12 (concat (take 1 [text | (letter, text) <- fields, letter `elem` "qQ"]) ++ repeat '0')))

instance ParseTime TimeZone where
  fromFields locale fields = case [text | (letter, text) <- fields, letter `elem` "zZ", not (null text)] of
    [] -> Just (TimeZone 0 False "")
    (sign : digits) : _ | sign `elem` "+-" ->
      let (hours, minutes) = read digits `divMod` 100
        in Just (TimeZone ((if sign == '-' then negate else id) (60 * hours + minutes)) False "")
    name : _ -> foldr (const . Just) Nothing
      (filter ((== map toUpper name) . timeZoneName) (utc : TimeZone 0 False "Z" : knownTimeZones locale))

instance ParseTime LocalTime where
  fromFields locale fields = liftA2 LocalTime (fromFields locale fields) (fromFields locale fields)

instance ParseTime ZonedTime where
  fromFields locale fields = fromFields locale fields >>= \zone -> case numberFor "s" fields of
    Just seconds -> Just (utcToZonedTime zone (posixSecondsToUTCTime (NominalDiffTime (seconds + partOfSecond fields))))
    Nothing -> fmap (`ZonedTime` zone) (fromFields locale fields)

instance ParseTime UTCTime where
  fromFields locale = fmap zonedTimeToUTC . fromFields locale

readsAs :: ParseTime t => String -> Int -> ReadS t
readsAs format _ = readParen False (readP_to_S (readPTime True defaultTimeLocale format))

instance Read Day where
  readsPrec = readsAs "%Y-%m-%d"

instance Read TimeOfDay where
  readsPrec = readsAs "%H:%M:%S%Q"

instance Read LocalTime where
  readsPrec = readsAs "%Y-%m-%d %H:%M:%S%Q"

instance Read TimeZone where
  readsPrec = readsAs "%Z"

instance Read ZonedTime where
  readsPrec precedence text = [(ZonedTime local zone, after)
    | (local, rest) <- readsPrec precedence text, (zone, after) <- readsPrec precedence rest]

instance Read UTCTime where
  readsPrec precedence text = [(zonedTimeToUTC zoned, rest) | (zoned, rest) <- readsPrec precedence text]
