-- Data.Semigroup, Data.List.NonEmpty, and the instances of the small wrappers.
import Control.Applicative
import Control.Exception
import Data.Bifunctor
import Data.Foldable
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Monoid as Monoid
import Data.Ord
import Data.Proxy
import Data.Semigroup
import Data.Typeable

newtype Count = Count Int deriving Show

instance Semigroup Count where
  Count m <> Count n = Count (m + n)
  stimes times (Count n) = Count (negate (fromIntegral times * n))

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\(ErrorCall message) -> message) show

main :: IO ()
main = do
  print (stimes 3 (Count 2, "ab"), sconcat (Count 1 :| [Count 2]), stimes 0 "ab", stimes 0 (Just "a"), stimes 100 (Product 2))
  attempt (stimes (-1) "ab")
  attempt (stimes 0 (Max 'a'))
  print (mtimesDefault 2 "xy", take 5 (cycle1 "ab"), appEndo (diff "a" <> diff "b") "c", foldMap' Sum [1, 2, 3])
  print (Min (Arg 2 'a') <> Min (Arg 1 'b'), WrapMonoid "a" <> mempty, succ (Last 'a'), Max 2 + 3, traverse Just (First 'a'))
  let word = NonEmpty.fromList "mississippi"
  print (NonEmpty.group1 word, NonEmpty.groupAllWith id "banana", NonEmpty.sortWith Down word, NonEmpty.nubBy (<) word)
  print (NonEmpty.transpose ((1 :| [2]) :| [3 :| []]), NonEmpty.scanr (+) 0 [1, 2], NonEmpty.tails "ab", NonEmpty.xor (True :| [True]))
  print (NonEmpty.unfoldr (\n -> (n, if n < 3 then Just (n + 1) else Nothing)) 1, NonEmpty.intersperse 0 (1 :| [2]))
  print (NonEmpty.unzip (NonEmpty.zip word (NonEmpty.iterate (* 2) 1)), NonEmpty.span (== 'm') word, NonEmpty.insert 2 [1, 3])
  print (minBound :: Down Bool, read "Down 2.5" / 2 :: Down Double, read "Identity 7" `div` 2 :: Identity Int, Const "a" <> Const "b")
  print (Monoid.Ap [1, 2] * 3, Monoid.Alt Nothing <|> pure 'a', ZipList "a" <|> ZipList "xyz", sum (Dual 4), [Proxy ..])
  print (bimap succ not ('a', 'b', True), fmap succ (1, 2, 3, 4), ("a", "b", succ) <*> ("c", "d", 'x'))
  print (read "(1,2,3,4,5,6,7)" :: (Int, Int, Int, Int, Int, Int, Int), maxBound :: (Bool, Bool, Bool, Bool, Ordering, ()))
  print (splitTyConApp (typeOf (Just "a", ())), typeRepArgs (typeOf not), typeOf1 (Left 'a' :: Either Char ()))
