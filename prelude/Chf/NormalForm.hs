-- The class of Control.DeepSeq, apart from the many modules that its instances need.
module Chf.NormalForm (NFData (..), rwhnf, rnfElements) where

import Chf.Base

class NFData a where
  rnf :: a -> ()

rwhnf :: a -> ()
rwhnf !_ = ()

rnfElements :: (Foldable t, NFData a) => t a -> ()
rnfElements = foldr (\x rest -> rnf x `seq` rest) ()
