-- Only a child may die of ThreadKilled.
-- expect: {"may": "no", "safe": "no", "cause": "crash"}
import Control.Concurrent
main = myThreadId >>= killThread
