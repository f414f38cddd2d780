module Data.Text.Lazy.Builder
  (Builder, toLazyText, toLazyTextWith, singleton, fromText, fromLazyText, fromString, flush) where

import Chf.Base
import qualified Chf.LazyText as Lazy
import Chf.Slice
import Chf.Text
import Data.String (IsString)
import qualified Data.String as String

newtype Builder = Builder Pieces

instance Semigroup Builder where
  one <> other = Builder (\rest -> piecesOf one (piecesOf other rest))

instance Monoid Builder where
  mempty = Builder id

instance IsString Builder where
  fromString text = Builder (packSlices Utf8 text ++)

instance Eq Builder where
  one == other = toLazyText one == toLazyText other

instance Ord Builder where
  compare one other = compare (toLazyText one) (toLazyText other)

instance Show Builder where
  show = show . toLazyText

piecesOf :: Builder -> Pieces
piecesOf (Builder pieces) = pieces

toLazyText :: Builder -> Lazy.Text
toLazyText = Lazy.fromSlices . gather . piecesOf

toLazyTextWith :: Int -> Builder -> Lazy.Text
toLazyTextWith _ = toLazyText

singleton :: Char -> Builder
singleton c = fromString [c]

fromString :: String -> Builder
fromString = String.fromString

fromText :: Text -> Builder
fromText (Text slice) = Builder (piece slice)

fromLazyText :: Lazy.Text -> Builder
fromLazyText text = Builder (Lazy.slices text ++)

flush :: Builder
flush = Builder flushing
