-- Changing the environment, and a knot that is pulled too early.
-- Compiled
import Attempt
import System.Environment
import System.IO

main :: IO ()
main = do
  setEnv "CHF_EXAMPLE" "set" >> lookupEnv "CHF_EXAMPLE" >>= print
  setEnv "CHF_EXAMPLE" "" >> lookupEnv "CHF_EXAMPLE" >>= print
  setEnv "CHF_EXAMPLE" "again" >> unsetEnv "CHF_EXAMPLE" >> attempt (getEnv "CHF_EXAMPLE")
  mapM_ attempt [setEnv "" "a", setEnv "a=b" "c", unsetEnv ""]
  attempt (fixIO (\x -> return $! x + (1 :: Int)))
