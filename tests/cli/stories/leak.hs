-- flags: --no-leaks
import Control.Concurrent
import System.Timeout

serve :: Chan String -> MVar Int -> IO ()
serve requests reply = do
  request <- readChan requests
  putMVar reply (length request)
  putMVar reply 0

main = do
  requests <- newChan
  reply <- newEmptyMVar
  forkIO (serve requests reply)
  writeChan requests "ping"
  timeout 1000 (takeMVar reply) >>= print
