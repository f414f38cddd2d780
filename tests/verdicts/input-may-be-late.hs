-- Whether standard input has arrived yet is a race.
-- expect: {"outcomes": ["end\n", "not yet\n"]}
import Control.Exception
import System.IO
main = (hReady stdin >>= \_ -> putStrLn "not yet") `catch` \e -> const (putStrLn "end") (e :: IOException)
