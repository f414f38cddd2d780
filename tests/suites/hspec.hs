{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}
-- Each case's name starts with its result.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Foreign.Marshal.Alloc (mallocBytes)
import System.Environment
import System.Exit
import System.Timeout
import Test.Hspec
import qualified Test.Hspec.Core.Spec as Core
import Test.Hspec.QuickCheck
import Test.QuickCheck

foreign import ccall "abs" absolute :: Int -> Int

newtype Always = Always Bool

instance Example Always where
  evaluateExample (Always holds) _ _ _ = return (Core.Result "" (if holds then Core.Success else Core.Failure Nothing Core.NoReason))

-- Two threads add one each.
addTwice :: (IORef Int -> IO ()) -> IO Int
addTwice add = do
  (count, done) <- liftM2 (,) (newIORef 0) newEmptyMVar
  _ <- forkIO (add count >> putMVar done ())
  add count >> takeMVar done >> readIORef count

main :: IO ()
main = handle (\(_ :: SomeException) -> return ()) $ hspec $ do
  describe "schedules" $ do
    it "proved atomic" $ addTwice (\count -> atomicModifyIORef count (\n -> (n + 1, ()))) `shouldReturn` 2
    it "failed lost update" $ addTwice (`modifyIORef` (+ 1)) `shouldReturn` 2
    it "failed deadlock" $ (newEmptyMVar >>= takeMVar :: IO ())
    it "failed livelock" $ newIORef False >>= \flag -> let spin = readIORef flag >>= (`unless` spin) in spin :: IO ()
    it "proved main is told of a deadlock" $ (newEmptyMVar >>= takeMVar) `shouldThrow` \BlockedIndefinitelyOnMVar -> True
    it "proved time is virtual" $ timeout 2000000 (threadDelay 1000000) `shouldReturn` Just ()
    it "sampled endless" $ do
      (count, stop) <- liftM2 (,) (newIORef (0 :: Integer)) newEmptyMVar
      _ <- forkIO (putMVar stop ())
      let go = modifyIORef' count (+ 1) >> tryTakeMVar stop >>= maybe go return
      go >> readIORef count >>= (`shouldSatisfy` (> 0))
  describe "endings" $ do
    it "failed exit" (exitSuccess :: IO ())
    it "failed false" False
    it "proved own example" (Always True)
    it "failed own example" (Always False)
    it "proved no arguments" $ getArgs `shouldReturn` []
    it "skipped pending" $ pendingWith "later"
    xit "skipped crossed out" False
    it "failed before its pending" $ addTwice (`modifyIORef` (+ 1)) >>= (`shouldBe` 2) >> pending
    it "unsupported foreign call" $ absolute (-1) `shouldBe` 1
    it "unsupported foreign memory" $ void (mallocBytes 1)
    it "proved foreign call not made" $ when (length "" > 0) (print (absolute 1))
    it "unsupported runner inside" $ hspec (it "hidden" False)
  describe "expectations" $ do
    it "proved all" $ do
      "abc" `shouldStartWith` "a"
      "abc" `shouldEndWith` "c"
      "abc" `shouldContain` "b"
    it "failed match" $ "aab" `shouldMatchList` "abb"
    it "proved error" $ evaluate (error "this") `shouldThrow` errorCall "this"
    it "failed other error" $ evaluate (error "that") `shouldThrow` errorCall "this"
    it "failed no error" $ return () `shouldThrow` anyException
  describe "hooks" $ do
    record <- runIO (newIORef "")
    let note mark = modifyIORef record (++ [mark])
    beforeAll_ (note 'a') $ before_ (note 'b') $ around_ (note 'c' >>) $ do
      it "proved first" $ readIORef record >>= (`shouldMatchList` "abc")
      it "proved second is alone too" $ readIORef record >>= (`shouldMatchList` "abc")
    beforeAll (return 1) $ beforeWith (return . (+ 1)) $ it "proved subject" (== (2 :: Int))
    after_ (expectationFailure "after") $ it "failed tear-down" True
    afterAll_ (expectationFailure "after all") $ it "failed last tear-down" True
  describe "properties" $ do
    prop "sampled pure" $ \items -> reverse (reverse items) == (items :: [Int])
    prop "unsupported on some inputs" $ \number -> number < 5 || absolute number > 0
    prop "sampled without inputs" True
    prop "failed pure" $ \items -> sum (items :: [Int]) < 30
    prop "failed race" $ \(Positive step) -> addTwice (`modifyIORef` (+ step)) >>= (`shouldBe` 2 * step)
    prop "sampled failing as expected" $ expectFailure (\number -> number < (50 :: Int))
    it "sampled check inside" $ quickCheck (\number -> number == (number :: Int))
