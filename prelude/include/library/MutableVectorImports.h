import Chf.Base hiding
  (drop, foldl, foldl', foldr, foldr', forM_, init, length, mapM_, null, read, replicate, splitAt, tail, take)
import qualified Chf.Base as Base
import Chf.NormalForm
import Chf.Packing
import Chf.Primitive
import Chf.ST (RealWorld)
import Chf.Slice
import Chf.Store
import Chf.Vectors (blankFor, onStore, packingOfStore, settleForStore, storeOf)
import qualified Chf.Vectors as Generic
import Control.Monad.Primitive ()
