-- Derived and tuple comparisons that hold a NaN.
import Text.Read

data S = S Double deriving (Eq, Ord)

main :: IO ()
main = do
  let nan = 0 / 0 :: Double
  print (S nan > S 1, S nan <= S 1)
  print (Just nan > readMaybe "1", (nan, 'a') > (1, 'a'))
