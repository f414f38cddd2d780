-- The longest delay never ends.
-- expect: {"may": "no", "should": "no", "cause": "deadlock", "flags": ["--time", "virtual"]}
import Control.Concurrent

main :: IO ()
main = threadDelay maxBound
