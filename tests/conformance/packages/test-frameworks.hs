{-# LANGUAGE DeriveGeneric #-}
-- The parts of HUnit, hspec and QuickCheck whose results do not hang on a seed or a clock.
import Control.Applicative.Lift
import Control.Exception
import Data.Functor.Classes
import GHC.Generics
import Test.HUnit
import Test.HUnit.Lang
import Test.Hspec
import Test.QuickCheck
import qualified Test.QuickCheck as Q
import Test.QuickCheck.Monadic (monadicIO, pick, pre, run)

data Tree = Tip | Fork Tree Int Tree deriving (Eq, Show, Generic)

smallest :: Q.Testable prop => prop -> IO ()
smallest claim = quickCheckWithResult stdArgs {chatty = False} claim >>= \result -> putStrLn $ case result of
  Q.Success {} -> "holds"
  Q.Failure {failingTestCase = inputs} -> unwords inputs
  GaveUp {} -> "gave up"
  NoExpectedFailure {} -> "did not fail"

instance Arbitrary Tree where
  arbitrary = sized (\size -> if size == 0 then pure Tip else scale (`div` 3) (Fork <$> arbitrary <*> arbitrary <*> arbitrary))
  shrink = genericShrink

main :: IO ()
main = do
  let tests = test ["a:b" ~: [1 ~=? (2 :: Int), True ~? ""], test (throwIO Overflow :: IO ()), "c" ~: assertString "no"]
  (total, text) <- runTestText putTextToShowS tests
  putStr (text "") >> print (total, map showPath (testCasePaths tests), tests)
  mapM_ (\expectation -> expectation `catch` \(HUnitFailure _ why) -> putStrLn (formatFailureReason why))
    [ 'a' `shouldBe` 'b', 'a' `shouldNotBe` 'a', "ab" `shouldEndWith` "a", "ab" `shouldNotContain` "b"
    , 'a' `shouldSatisfy` (> 'a'), return () `shouldThrow` anyIOException, throwIO Overflow `shouldThrow` (== Underflow)
    ]
  smallest (\number -> number < (7 :: Int))
  smallest (\items -> length (items :: [Bool]) < 3)
  smallest (\(Positive number) (NonEmpty units) -> number + length (units :: [()]) < 2)
  smallest (== Tip)
  smallest (\function -> applyFun function 'x' == (applyFun function 'x' :: Int))
  smallest (\number -> number /= (number :: Int) ==> False)
  smallest (expectFailure True)
  smallest (counterexample "left" False .||. counterexample "right" False)
  smallest (conjoin [property True, counterexample "second" False])
  smallest (forAll (shuffle "abc" `suchThat` (/= "abc")) (\order -> all (`elem` order) "abc"))
  smallest (monadicIO (pick (elements [1, 2 :: Int]) >>= run . return >>= pre . even))
  print (runErrors ((,) <$> failure "a" <*> eitherToErrors (Left "b")) :: Either String ((), ()))
  print (readsPrec2 0 "Left 1 x" :: [(Either Int Bool, String)], readsPrec2 0 "(1,True)" :: [((Int, Bool), String)])
