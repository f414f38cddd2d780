-- Each case's name starts with its result.
import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Hspec (it)
import Test.Tasty
import Test.Tasty.ExpectedFailure
import Test.Tasty.Hspec
import Test.Tasty.HUnit
import Test.Tasty.Options
import Test.Tasty.QuickCheck

newtype Depth = Depth Int

instance IsOption Depth where
  defaultValue = Depth 1
  parseValue = fmap Depth . safeRead
  optionName = return "depth"
  optionHelp = return "How deep"

main :: IO ()
main = liftM2 suite (newIORef "") (testSpec "hspec" (it "failed example" False)) >>= defaultMain

suite :: IORef String -> TestTree -> TestTree
suite record spec = testGroup "tasty"
  [ spec
  , sequentialTestGroup "in turn" AllSucceed
      [testCase "proved first" (writeIORef record "1"), testCase "proved second" (readIORef record >>= (@?= "1"))]
  , testCaseSteps "proved steps" $ \step -> step "one" >> step "two"
  , testCase "failed comparison" $ assertEqual "sum" 3 (1 + 1 :: Int)
  , withResource (newMVar 'a') (const (return ())) $ \get -> testGroup "resource"
      [testCase ("proved fresh " ++ show n) (get >>= takeMVar >>= (@?= 'a')) | n <- [1, 2 :: Int]]
  , withResource (newMVar ()) takeMVar $ \get -> testCase "failed release" (get >>= takeMVar)
  , localOption (mkTimeout 1000) $ testGroup "limit"
      [ testCase "proved in time" (threadDelay 999)
      , testCase "failed late" (threadDelay 1001)
      , testCase "failed stuck" (newEmptyMVar >>= takeMVar)
      , localOption NoTimeout (testCase "proved lifted" (threadDelay 1001))
      ]
  , adjustOption (\(Depth n) -> Depth (n + 1)) $ askOption $ \(Depth n) -> testCase "proved option" (n @?= 2)
  , after AllSucceed "$NF == \"proved writer\"" $ testCase "proved reader" (readIORef record >>= (@?= "w"))
  , testCase "proved writer" (writeIORef record "w")
  , after AllSucceed "/comparison/" $ testCase "skipped dependant" (assertFailure "ran")
  , after AllFinish "comparison" $ testCase "proved successor" (return ())
  , expectFail $ testCase "proved expected failure" (assertFailure "no")
  , expectFail $ testCase "failed unexpected success" (return ())
  , ignoreTest $ testCase "skipped ignored" (assertFailure "ran")
  , testProperty "sampled property" $ \(NonNegative n) -> length (replicate n ()) === n
  ]
