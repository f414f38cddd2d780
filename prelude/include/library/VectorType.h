-- A kind of immutable vector, with the functions of Vector.h. Needs what MutableVectorType.h does, and its `MVector`.

newtype Vector a = Vector Slice

type instance Mutable Vector = MVector

instance Stored a => Generic.Vector Vector a where
  sliceOf (Vector whole) = whole
  onSlice = Vector
  packingOf _ = PACKING
  settleFor _ = SETTLE

instance Stored a => IsList (Vector a) where
  type Item (Vector a) = a
  fromList = fromList
  fromListN = fromListN
  toList = toList

instance (Stored a, Eq a) => Eq (Vector a) where
  one == other = length one == length other && toList one == toList other

instance (Stored a, Ord a) => Ord (Vector a) where
  compare one other = compare (toList one) (toList other)

instance (Stored a, Show a) => Show (Vector a) where
  showsPrec _ = shows . toList

instance (Stored a, Read a) => Read (Vector a) where
  readsPrec precedence text = [(fromList items, rest) | (items, rest) <- readsPrec precedence text]

instance Stored a => Semigroup (Vector a) where
  (<>) = (++)

instance Stored a => Monoid (Vector a) where
  mempty = empty
  mconcat = concat

#define VECTOR Vector
#define MUTABLE MVector
#include "library/Vector.h"
