module Test.Hspec.Core.QuickCheck
  (modifyArgs, modifyMaxSuccess, modifyMaxDiscardRatio, modifyMaxSize, modifyMaxShrinks) where

import Chf.Test.Check (Args (..))
import Chf.Test.Example (Params (..))
import Chf.Test.Spec
import Prelude

modifyArgs :: (Args -> Args) -> SpecWith a -> SpecWith a
modifyArgs change = modifyParams (\params -> params {paramsQuickCheckArgs = change (paramsQuickCheckArgs params)})

modifyMaxSuccess, modifyMaxDiscardRatio, modifyMaxSize, modifyMaxShrinks :: (Int -> Int) -> SpecWith a -> SpecWith a
modifyMaxSuccess change = modifyArgs (\old -> old {maxSuccess = change (maxSuccess old)})
modifyMaxDiscardRatio change = modifyArgs (\old -> old {maxDiscardRatio = change (maxDiscardRatio old)})
modifyMaxSize change = modifyArgs (\old -> old {maxSize = change (maxSize old)})
modifyMaxShrinks change = modifyArgs (\old -> old {maxShrinks = change (maxShrinks old)})
