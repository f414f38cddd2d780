-- A coin falls right in the end, although no schedule can make it.
-- expect: {"should": "yes", "fair": "unknown"}
import Control.Monad
import System.Random

main :: IO ()
main = randomIO >>= flip unless main
