module GHC.ST
  ( ST (..), STRep, runST, unsafeInterleaveST, unsafeDupableInterleaveST
  ) where

import Chf.Unlifted
import Control.Monad.ST
import Control.Monad.ST.Unsafe
