import Control.Exception
import Data.Version (showVersion)
import Greeting.Plain (greeting)
import qualified Old
import Paths_app (version)
import qualified Queue
import Queue.Limits (capacity)

main :: IO ()
main = do
  print (showVersion version, capacity, greeting, Queue.label, Old.label)
  -- Each package has a private `Util` with an exception called `Failure`.
  Old.recover Queue.failure `catch` \(e :: SomeException) -> print e
