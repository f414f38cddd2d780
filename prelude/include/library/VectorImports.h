import Chf.Base hiding
  ( all, and, any, break, concat, concatMap, drop, dropWhile, elem, enumFromThenTo, enumFromTo, filter, foldMap, foldMap'
  , foldl, foldl', foldl1, foldr, foldr', foldr1, forM, forM_, head, init, last, length, map, mapM, mapM_, maximum
  , minimum, notElem, null, or, product, replicate, reverse, scanl, scanl1, scanr, scanr1, sequence, sequence_, span
  , splitAt, sum, tail, take, takeWhile, toList, unzip, unzip3, zip, zip3, zipWith, zipWith3, (++) )
import qualified Chf.Base as Base
import Chf.IsList (IsList, Item)
import qualified Chf.IsList
import Chf.NormalForm
import Chf.Packing
import Chf.Primitive
import Chf.ST (ST, runST)
import Chf.Slice
import Chf.Store
import Chf.Vectors (Mutable, convert, onSlice, onStore, packingOf, settleFor, sliceOf, storeOf)
import qualified Chf.Vectors as Generic
import qualified Control.Monad as Monad
import qualified Data.IntMap.Strict as IntMap
import qualified Data.List as List
