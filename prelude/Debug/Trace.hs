module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO, flushEventLog
  ) where

import Chf.Base

trace :: String -> a -> a
trace message result = whenEvaluated message (primTrace message result)

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow x = trace (show x)

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceIO :: String -> IO ()
traceIO message = writeStream "hPutStr" 2 (message ++ "\n")

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM x = traceM (show x)

-- Only a profiled program has a stack to show.
traceStack :: String -> a -> a
traceStack = trace

-- These write to GHC's event log, which is off unless a program is built and run for it.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ result = result
traceMarker _ result = result

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()

flushEventLog :: IO ()
flushEventLog = return ()

putTraceMsg :: String -> IO ()
putTraceMsg = traceIO
