import Control.Concurrent
import Data.IORef
import Once
import Test.Hspec

main :: IO ()
main = hspec $ describe "once" $ before counter $ do
  it "remembers its result" $ \next -> do
    first <- next
    next `shouldReturn` first

  it "gives two threads the same result" $ \next -> do
    answer <- newEmptyMVar
    _ <- forkIO (next >>= putMVar answer)
    own <- next
    takeMVar answer `shouldReturn` own

-- It would give a new number each time, were it not for `once`.
counter :: IO (IO Int)
counter = do
  count <- newIORef 0
  once (atomicModifyIORef' count (\n -> (n + 1, n + 1)))
