module Control.Monad.ST.Unsafe (unsafeIOToST, unsafeSTToIO, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Chf.Base
import Chf.ST
import System.IO.Unsafe

unsafeIOToST :: IO a -> ST s a
unsafeIOToST = ST

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST action) = action

unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST = ST . unsafeInterleaveIO . unsafeSTToIO
unsafeDupableInterleaveST = unsafeInterleaveST
