module System.Mem.StableName (StableName, makeStableName, hashStableName, eqStableName) where

import Chf.Base
import Chf.Lacking

newtype StableName a = StableName Int deriving (Eq)

makeStableName :: a -> IO (StableName a)
makeStableName = stableNames

hashStableName :: StableName a -> Int
hashStableName = stableNames

eqStableName :: StableName a -> StableName b -> Bool
eqStableName = stableNames
