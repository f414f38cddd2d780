-- Every value of a small range is tried.
-- expect: {"may": "yes", "should": "no", "cause": "crash", "outcomes": ["(1,False)\n", "(1,True)\n", "(3,False)\n", "(3,True)\n"]}
import Control.Monad
import System.Random

main :: IO ()
main = do
  number <- randomRIO (1, 3 :: Int)
  when (number == 2) (error "two")
  coin <- randomIO
  print (number, coin :: Bool)
