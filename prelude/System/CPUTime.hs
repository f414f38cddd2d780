module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Chf.Base

-- In picoseconds, with the time that compiling the program took.
getCPUTime :: IO Integer
getCPUTime = fmap (\microseconds -> toInteger microseconds * cpuTimePrecision) primClock

cpuTimePrecision :: Integer
cpuTimePrecision = 1000000
