import qualified Data.ByteString.Char8 as B
import qualified Data.HashMap.Lazy as Lazy
import qualified Data.HashMap.Strict as Map
import qualified Data.HashSet as Set
import Data.Hashable
import qualified Data.Text as T
import qualified Data.Text.Lazy as L
import Data.Word

newtype Colliding = Colliding Int deriving (Eq, Show)

instance Hashable Colliding where
  hashWithSalt _ (Colliding n) = n `mod` 3

main :: IO ()
main = do
  print [hash (2 ^ 70 + 3 :: Integer), hash (-2 ^ 70 :: Integer), hash (1.5 :: Double), hash (-1.5 :: Float), hash (7 :: Word64), hash "ab"]
  print [hash (Just 'a', True), hashWithSalt 1 (Right () :: Either () ()), hash (T.pack "a\x1d11e"), hash (L.pack "é"), hash (B.pack "ab")]
  let counts = Map.fromListWith (+) [(T.pack word, 1 :: Int) | word <- words "the quick brown fox jumps over the lazy dog and the end"]
      numbers = Map.fromList [(n * 37 - 500, n) | n <- [0 .. 40 :: Int]]
  print counts
  print (Map.keys numbers, Map.keys (Map.filter even (foldr Map.delete numbers [-500, -463, 18])))
  print (Map.unionWith (-) (Map.fromList [('a', 1), ('b', 2)]) (Map.fromList (zip "bcd" [10 :: Int ..])))
  print (Map.alter (fmap succ) (Colliding 4) (Map.fromList [(Colliding n, n) | n <- [1 .. 7]]))
  print (Set.fromList (words "a b c d e f"), Set.fromList (map Colliding [1, 4]) == Set.fromList (map Colliding [4, 1]))
  print (Lazy.size (Lazy.insert 'a' undefined Lazy.empty), Map.intersectionWith (,) counts counts Map.!? T.pack "the", sum numbers)
