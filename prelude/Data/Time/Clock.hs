module Data.Time.Clock
  ( DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds, NominalDiffTime
  , secondsToNominalDiffTime, nominalDiffTimeToSeconds, nominalDay, UTCTime (..), addUTCTime, diffUTCTime
  , getCurrentTime, getTime_resolution
  ) where

import Chf.Base
import Chf.Time
import Chf.TimeParsing ()
import Data.Fixed
import Data.Time.Clock.POSIX

secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . MkFixed

diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (MkFixed picoseconds)) = picoseconds

secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime

nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime seconds) = seconds

nominalDay :: NominalDiffTime
nominalDay = posixDayLength

getTime_resolution :: DiffTime
getTime_resolution = 1e-9
