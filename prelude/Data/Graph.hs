module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table, graphFromEdges, graphFromEdges', buildG, vertices, edges, outdegree
  , indegree, transposeG, dfs, dff, topSort, reverseTopSort, components, scc, reachable, path, SCC (..)
  , stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs, Tree (..), Forest
  ) where

import Chf.Base
import Data.Array
import qualified Data.IntSet as IntSet
import Data.List (sortOn)
import qualified Data.Map as Map
import Data.Tree

type Vertex = Int

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

type Table a = Array Vertex a

type Graph = Array Vertex [Vertex]

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, targets) <- assocs graph, to <- targets]

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) [(to, from) | (from, to) <- edges graph]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, keys) -> concatMap (toList . vertexOf) keys) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn (\(_, key, _) -> key) nodes)
    numbers = Map.fromList [(key, vertex) | (vertex, (_, key, _)) <- assocs table]
    vertexOf key = Map.lookup key numbers

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, nodeOf, _) -> (graph, nodeOf)

dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph = snd . visit IntSet.empty
  where
    visit seen [] = (seen, [])
    visit seen (vertex : rest)
      | vertex `IntSet.member` seen = visit seen rest
      | (deeper, children) <- visit (IntSet.insert vertex seen) (graph ! vertex), (wider, siblings) <- visit deeper rest =
          (wider, Node vertex children : siblings)

dff, components, scc :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)
components graph = dff (buildG (bounds graph) (edges graph ++ [(to, from) | (from, to) <- edges graph]))
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort = foldr finishing [] . dff
  where finishing (Node vertex children) rest = foldr finishing (vertex : rest) children

reachable :: Graph -> Vertex -> [Vertex]
reachable graph vertex = concatMap flatten (dfs graph [vertex])

path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex] deriving (Eq, Show, Read, Functor, Foldable, Traversable)

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = toList

flattenSCCs :: [SCC vertex] -> [vertex]
flattenSCCs = concatMap toList

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeOf . classify) (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC vertex
    classify tree = CyclicSCC (flatten tree)
