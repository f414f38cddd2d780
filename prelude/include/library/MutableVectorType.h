-- A kind of mutable vector, with the functions of MutableVector.h. Needs the constraint `Stored`, and `PACKING`,
-- `SETTLE` and `BLANK` for its elements.

data MVector s a = MVector !Store

type IOVector = MVector RealWorld

type STVector s = MVector s

instance NFData (MVector s a) where
  rnf = rwhnf

instance Stored a => Generic.MVector MVector a where
  storeOf (MVector store) = store
  onStore = MVector
  packingOfStore _ = PACKING
  settleForStore _ = SETTLE
  blankFor _ = BLANK

#define MUTABLE MVector
#include "library/MutableVector.h"
