-- A child that needs a value which it is itself evaluating dies of NonTermination.
-- expect: {"should": "yes", "safe": "no"}
-- expect: {"safe": "yes", "flags": ["--blocked", "never"]}
import Control.Concurrent
main = forkIO (let x = x + 1 :: Int in print x) >> yield
