-- How much of an argument a library function needs.
{-# LANGUAGE DeriveFoldable #-}
import Control.DeepSeq
import Control.Exception
import qualified Control.Monad.Writer.Lazy as Lazy
import qualified Control.Monad.Writer.Strict as Strict
import Data.Array
import Data.Ix
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import qualified Data.Map.Strict as StrictMap
import Data.Semigroup
import qualified Data.Set as Set
import Data.Word

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Foldable

defined :: String -> a -> IO ()
defined label x = try (evaluate x) >>= \result ->
  putStrLn (label ++ either (\e -> const " is undefined" (e :: SomeException)) (const " is defined") result)

main :: IO ()
main = do
  defined "length of a pair" (length (undefined :: (Int, Int)))
  defined "quotRem by zero" (quotRem (1 :: Word8) 0)
  defined "properFraction" (properFraction (undefined :: Double) :: (Int, Double))
  defined "genericSplitAt" (genericSplitAt (undefined :: Integer) "a")
  defined "inRange" (inRange (9, undefined) (1 :: Int))
  defined "NonEmpty's <>" (('a' :| []) <> undefined)
  defined "foldl over a derived tree" (foldl (\_ x -> x) 'z' (Node undefined 'a' Leaf))
  defined "partition of a map" (Map.partition undefined (Map.singleton 'a' 'b'))
  defined "a replaced strict value" (StrictMap.fromList [('a', undefined), ('a', 'b')])
  defined "strict mergeWithKey" (StrictMap.mergeWithKey (\_ _ _ -> Just undefined) id id (Map.singleton 'a' 'b') (Map.singleton 'a' 'c'))
  defined "deleteFindMin" (Map.deleteFindMin Map.empty)
  defined "strict execWriterT" (Strict.execWriterT (Strict.WriterT (Just undefined)))
  defined "lazy censor" (fmap fst (Lazy.runWriterT (Lazy.censor (++ "") (Lazy.WriterT (Just undefined)))))
  defined "rnf of a key" (rnf (Set.singleton (Just (undefined :: Int))))
  defined "rnf of a value" (rnf (Map.singleton 'a' ['b', undefined]))
  defined "rnf of an element" (rnf (listArray (0, 1 :: Int) ['a', undefined]))
  defined "rnf of a tuple" (rnf ('a', 'b', Min (Sum (1 :: Word8)), 'd' :| [undefined], 'e'))
  defined "rnf of a function" (rnf (const undefined :: Int -> Int))
