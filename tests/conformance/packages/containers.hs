import Control.Monad.Cont
import Control.Monad.RWS
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Data.Containers.ListUtils
import Data.Dynamic
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.Graph
import Data.Sequence (Seq (..), ViewL (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq
import Data.Tree

main :: IO ()
main = do
  let items = (0 <| Seq.fromList [1 .. 9 :: Int] >< Seq.replicate 3 7) |> 8
      tree = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) (1 :: Int)
  print (items, Seq.viewl items, Seq.splitAt 4 items, Seq.deleteAt 2 (Seq.insertAt 5 50 (Seq.adjust negate 1 items)), Seq.lookup 99 items)
  print (Seq.chunksOf 6 items, Seq.spanr (> 6) items, Seq.findIndicesR odd items, Seq.sortOn negate items, Seq.zip items (Seq.fromList "ab"))
  print [(first, final, middle) | first :<| (middle :|> final) <- [Empty, Seq.singleton 1, 1 :<| Seq.take 2 items]]
  putStr (drawTree (fmap show tree))
  print (levels tree, foldTree (\x sums -> x + sum sums) tree, nubOrdOn abs [1, -1, 2 :: Int])
  print (stronglyConnComp [(c, c, next) | (c, next) <- zip "abcd" ["b", "ac", "d", ""]], topSort (buildG (0, 3) [(0, 1), (2, 1), (1, 3)]))
  print (Compose [Just 1, Nothing :: Maybe Int], liftEq (==) "a" "ab", getPredicate (length >$< Predicate even) "ab", toDyn "x", fromDynamic (toDyn 'x') :: Maybe Int)
  print (runRWS (ask >>= put >> local (+ 1) (asks show >>= tell) >> gets (* 2)) (4 :: Int) 0, evalCont (reset (fmap (+ 1) (shift (\k -> return (k (k 1 :: Int)))))))
  runContT (callCC (\leave -> forM_ [1 :: Int ..] (\n -> when (n > 2) (leave ()) >> liftIO (print n)))) return
