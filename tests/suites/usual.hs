-- Under `chf run`, hooks and resources come in the order that the frameworks give them.
import Control.Exception
import System.Exit
import System.IO
import Test.Hspec
import qualified Test.Tasty as Tasty
import Test.Tasty.HUnit (testCase)

say :: String -> IO ()
say word = hPutStr stderr (word ++ " ")

main :: IO ()
main = do
  Left (ExitFailure 1) <- try $ hspec $ describe "hooks" $ do
    beforeAll (say "open" >> return 'x') $ afterAll (\it -> say ("close-" ++ [it])) $ before_ (say "before") $ after_ (say "after") $ do
      it "passes" $ \it -> say [it]
      it "fails" $ \it -> it `shouldBe` 'y'
    aroundAll_ (\inner -> say "in" >> inner >> say "out") $ it "one" (say "1") >> it "two" (say "2")
    it "waits" pending
  Tasty.defaultMain $ Tasty.testGroup "top"
    [ Tasty.withResource (say "acquire") (\() -> say "release") $ \_ ->
        Tasty.testGroup "inner" [testCase "first" (say "3"), testCase "second" (say "4")]
    , testCase "last" (say "5")
    ]
