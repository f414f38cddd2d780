{-# LANGUAGE ViewPatterns, PatternSynonyms, OverloadedStrings, RecursiveDo, ParallelListComp, NegativeLiterals #-}
{-# LANGUAGE ExistentialQuantification, NamedFieldPuns, RecordWildCards, ForeignFunctionInterface #-}
import Data.IORef
import Data.List (uncons)
import Data.String
import Shapes.Queue

foreign import ccall unsafe "sin" neverReached :: Double -> Double

pattern Zero = 0
pattern Pair a b = [a, b]
pattern x :> rest <- (uncons -> Just (x, rest)) where x :> rest = x : rest
infixr 5 :>

pattern Even :: Integral a => a -> a
pattern Even half <- ((`divMod` 2) -> (half, 0)) where Even half = half * 2

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {across, up} = (across, up)

data Shown = forall a. Show a => Shown a
pattern Showing :: () => Show a => a -> Shown
pattern Showing x = Shown x

newtype Name = Name String deriving (Eq, Show)
instance IsString Name where fromString = Name . reverse

greet :: Name -> String
greet "world" = "all"
greet (Name other) = other

describe :: [Int] -> String
describe (Pair Zero (Even n)) = "zero and twice " ++ show n
describe (a :> b :> _) = show (a + b)
describe (length -> n) = "short " ++ show n

apply :: (a -> Maybe b) -> a -> [b]
apply f (f -> Just (pure -> ys)) = ys
apply _ _ = []

data Node = Node Int (IORef Node)

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [Pair Zero (Even 4), 1 :> 2 :> [3], []]
  print (Zero :: Double, up (Point 1 2), Point {up = 3, across = 4}, let Point {..} = (5, 6) in across * up)
  putStrLn (concat [show x | Showing x <- [Showing 'a', Showing True]])
  mapM_ (putStrLn . greet) ["world", "abc"]
  print (apply Just 'x', case Front 1 Empty of { Front x _ -> x; Empty -> 0 :: Int })
  rec first <- newIORef (Node 1 second)
      second <- newIORef (Node 2 first)
  Node a next <- readIORef first
  Node b _ <- readIORef next
  print (a, b)
  ones <- mdo
    putStrLn "before"
    xs <- return (1 : ys)
    let ys = map (+ 1) xs
    print (take 3 xs)
    return (take 4 ys :: [Int])
  print ones
  print [(x, y, z) | x <- [1 :: Int ..], odd x | y <- ['a' .. 'c'] | let z = (), _ <- [(), ()]]
  print (abs -3, -3 `mod` 2, isNegativeZero (-0.0 :: Double), 5-1, minBound == (-9223372036854775808 :: Int))
