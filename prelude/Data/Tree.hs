module Data.Tree
  ( Tree (..), Forest, drawTree, drawForest, flatten, levels, foldTree, unfoldTree, unfoldForest, unfoldTreeM
  , unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Chf.Base
import Chf.NormalForm

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f functions <*> tree@(Node x children) = Node (f x) (map (fmap f) children ++ map (<*> tree) functions)

instance Monad Tree where
  Node x children >>= f = case f x of Node y grown -> Node y (grown ++ map (>>= f) children)

instance NFData a => NFData (Tree a) where
  rnf = rnfElements

drawTree :: Tree String -> String
drawTree = unlines . rows
  where
    rows (Node label children) = lines label ++ branches children
    branches [] = []
    branches [final] = branch "`- " "   " final
    branches (child : rest) = branch "+- " "|  " child ++ branches rest
    branch first later child = "|" : zipWith (++) (first : repeat later) (rows child)

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (x, seeds) = grow seed in Node x (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM grow seeds)
unfoldTreeM_BF grow seed = fmap head (unfoldForestM_BF grow [seed])

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds =
  mapM grow seeds >>= \level -> fmap (share level) (unfoldForestM_BF grow (concatMap snd level))
  where
    share [] _ = []
    share ((x, own) : rest) trees =
      case splitAt (length own) trees of (children, others) -> Node x children : share rest others
