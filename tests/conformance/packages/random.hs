import Data.Int
import Data.Word
import System.Random
import System.Random.Stateful

data Coin = Heads | Tails deriving (Show, Enum, Bounded)

instance Random Coin where
  randomR (low, high) g = case randomR (fromEnum low, fromEnum high) g of (n, later) -> (toEnum n, later)
  random = randomR (minBound, maxBound)

main :: IO ()
main = do
  let g = mkStdGen 42
      some :: Random a => (a, a) -> [a]
      some range = take 5 (randomRs range g)
  print (g, split g)
  print (some (1, 6 :: Int), some (100, -100 :: Int8), some (0, 200 :: Word8), some (5, maxBound :: Word64), some ('a', 'z'))
  print (some (0, 1 :: Double), some (-1, 1 :: Float), some (False, True), some (-3, 2 ^ 70 :: Integer), some (1, 9 :: Integer))
  print (take 3 (randoms g :: [Int]), take 3 (randoms g :: [Double]), take 5 (randoms g :: [Coin]), fst (random g :: ((Bool, Word16), StdGen)))
  print (fst (uniformR (1, 10 :: Int) g), fst (genByteString 3 g), runStateGen_ g (uniformListM 3) :: [Word32])
  setStdGen g
  print =<< sequence [randomRIO (1, 1000 :: Int), fmap (fst . randomR (1, 1000)) newStdGen, uniformRM (1, 1000) globalStdGen]
  newIOGenM g >>= uniformRM (1, 100 :: Int) >>= print
