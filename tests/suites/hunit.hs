-- Each case's name starts with its result. There are three runners, and two are called from one place.
import Test.Framework (buildTest, buildTestBracketed, defaultMain, testGroup)
import Test.Framework.Providers.HUnit
import Test.Framework.Providers.QuickCheck2
import Test.HUnit

main :: IO ()
main = do
  mapM_ runTestTT
    [ TestList ["proved equal" ~: 'a' ~=? 'a', "twin" ~: "proved twin" ~: True ~? "", "twin" ~: "failed twin" ~: False ~? ""]
    , TestList ["failed unequal" ~: 'a' ~=? 'b']
    ]
  defaultMain
    [ testGroup "same" (replicate 3 (testCase "proved again" (return ())))
    , buildTest (return (testCase "failed built" (assertString "no")))
    , buildTestBracketed (return (testCase "proved bracketed" (return ()), return ()))
    , testProperty "sampled property" (\flag -> flag || not flag)
    ]
