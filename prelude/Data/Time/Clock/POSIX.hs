module Data.Time.Clock.POSIX
  ( POSIXTime, posixDayLength, getPOSIXTime, getCurrentTime, posixSecondsToUTCTime, utcTimeToPOSIXSeconds
  ) where

import Chf.Base
import Chf.Time
import Data.Fixed

type POSIXTime = NominalDiffTime

posixDayLength :: NominalDiffTime
posixDayLength = 86400

getPOSIXTime :: IO POSIXTime
getPOSIXTime = primNow True >>= \nanoseconds -> return $! NominalDiffTime (MkFixed (1000 * toInteger nanoseconds))

getCurrentTime :: IO UTCTime
getCurrentTime = fmap posixSecondsToUTCTime getPOSIXTime
