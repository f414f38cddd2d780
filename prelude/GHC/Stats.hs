module GHC.Stats (RTSStats, getRTSStatsEnabled, getRTSStats) where

import Chf.Base
import Chf.Lacking

data RTSStats

getRTSStatsEnabled :: IO Bool
getRTSStatsEnabled = statistics

getRTSStats :: IO RTSStats
getRTSStats = statistics
