module Test.QuickCheck.Random (QCGen, mkQCGen, newQCGen) where

import Chf.Prim (primDraw)
import Prelude
import System.Random

type QCGen = StdGen

mkQCGen :: Int -> QCGen
mkQCGen = mkStdGen

-- A search tries three seeds, and knows that there are more.
newQCGen :: IO QCGen
newQCGen = primDraw 3 False >>= \seed -> if seed < 0 then newStdGen else return (mkQCGen seed)
