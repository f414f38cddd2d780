-- One value in a thousand fails, and it is not among those tried.
-- expect: {"may": "yes", "should": "unknown"}
import Control.Monad
import System.Random

main :: IO ()
main = randomRIO (1, 1000 :: Int) >>= \number -> when (number == 77) (error "unlucky")
